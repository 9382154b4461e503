import type { Drawing, EdgeShape } from '../../report/html/page-data.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Seat extends Point {
  /** Unit vectors that point away from the other nodes, and apart from each other. */
  readonly tags: Point;
  readonly loops: Point;
}

/** Where things go. It is made from all the drawings of a run, so that nothing moves from step to step. */
export interface Layout {
  readonly seats: ReadonlyMap<string, Seat>;
  readonly radius: number;
  /** For each edge's key, how many others between the same nodes were seen before it. */
  readonly ranks: ReadonlyMap<string, number>;
  /** In rows, a long edge must swing clear of the nodes between its ends. */
  readonly swing: number;
}

export const MAX_ID_LENGTH = 10;
export const MAX_TAG_LENGTH = 24;
export const TAG_HEIGHT = 19;
const TAG_GAP = 18;
const MAX_RING = 24;

export function layoutOf(drawings: readonly Drawing[]): Layout {
  // The fullest drawing goes first, since it says most about the order in which the spec names the nodes.
  const fullestFirst = drawings.toSorted((a, b) => b.nodes.length - a.nodes.length);
  const ids = [...new Set(fullestFirst.flatMap(({ nodes }) => nodes.map(({ id }) => id)))];
  const radius = ids.reduce((most, id) => Math.max(most, 6 + 4 * Math.min(MAX_ID_LENGTH, id.length)), 20);
  const inRows = ids.length > MAX_RING;
  const seats = new Map(ids.map((id, i) => [id, (inRows ? rowSeat : ringSeat)(i, ids.length, radius)]));
  return { seats, radius, ranks: ranksOf(drawings), swing: inRows ? 0.2 : 0 };
}

function ringSeat(index: number, count: number, radius: number): Seat {
  const angle = count <= 2 ? Math.PI * (1 - index) : Math.PI * (-0.5 + (2 * index - 1) / count);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const size = count === 1 ? 0 : Math.max(3.7 * radius, (2.1 * radius) / Math.sin(Math.PI / count));
  const across = { x: cos < -0.01 ? -1 : 1, y: 0 };
  const along = { x: 0, y: sin > 0.01 ? 1 : -1 };
  const [tags, loops] = Math.abs(cos) > 0.3 ? [across, along] : [along, unit({ x: across.x, y: along.y * 0.35 })];
  return { x: 1.3 * size * cos, y: size * sin, tags, loops };
}

function rowSeat(index: number, count: number, radius: number): Seat {
  const columns = Math.ceil(Math.sqrt(count * 1.5));
  const [x, y] = [(index % columns) * 5.5 * radius, Math.floor(index / columns) * 5.5 * radius];
  return { x, y, tags: { x: 0, y: 1 }, loops: { x: 0, y: -1 } };
}

/** Tells apart edges that are alike in ends and label, by their order. */
export function keyedEdges({ edges }: Drawing): Map<string, EdgeShape> {
  const keyed = new Map<string, EdgeShape>();
  const copies = new Map<string, number>();
  for (const edge of edges) {
    const name = JSON.stringify([edge.from, edge.to, edge.label]);
    copies.set(name, (copies.get(name) ?? 0) + 1);
    keyed.set(`${name}${copies.get(name)}`, edge);
  }
  return keyed;
}

/** Each edge takes the lowest rank that no edge ever seen beside it has. */
function ranksOf(drawings: readonly Drawing[]): Map<string, number> {
  const beside = new Map<string, Set<string>>();
  for (const drawing of drawings) {
    const bundles = new Map<string, string[]>();
    for (const [key, { from, to }] of keyedEdges(drawing)) {
      const ends = JSON.stringify([from, to]);
      bundles.set(ends, [...(bundles.get(ends) ?? []), key]);
    }
    for (const bundle of bundles.values()) {
      for (const key of bundle) beside.set(key, new Set([...(beside.get(key) ?? []), ...bundle]));
    }
  }
  const ranks = new Map<string, number>();
  for (const [key, others] of beside) {
    const taken = new Set([...others].map((other) => ranks.get(other)));
    let rank = 0;
    while (taken.has(rank)) rank++;
    ranks.set(key, rank);
  }
  return ranks;
}

export function tagWidth(text: string): number {
  return 12 + 6.7 * Math.min(MAX_TAG_LENGTH, text.length);
}

/** The middle of one of the `count` tags that are stacked beside a node. */
export function tagCentre(seat: Seat, radius: number, text: string, index: number, count: number): Point {
  const { tags } = seat;
  if (tags.x === 0) return along(seat, tags, radius + TAG_GAP + TAG_HEIGHT * (index + 0.3));
  const { x, y } = along(seat, tags, radius + TAG_GAP + tagWidth(text) / 2);
  return { x, y: y + TAG_HEIGHT * (index - (count - 1) / 2) };
}

export function along(from: Point, direction: Point, distance: number): Point {
  return { x: from.x + direction.x * distance, y: from.y + direction.y * distance };
}

export function unit({ x, y }: Point): Point {
  const length = Math.hypot(x, y);
  return { x: x / length, y: y / length };
}
