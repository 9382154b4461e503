import type { EdgeShape } from '../../report/html/page-data.js';
import { along, unit, type Layout, type Point, type Seat } from './layout.js';

/** SVG paths, and the place for a label. */
export interface Arrow {
  readonly line: string;
  readonly head: string;
  readonly middle: Point;
}

const HEAD = 9;
/** An arrow stops short of the rings that a style may put round its node. */
const CLEARANCE = 6;

/** Every arrow bends to its own left, so that it never lies on the one that comes back. */
export function arrowOf(edge: EdgeShape, key: string, { seats, ranks, radius, swing }: Layout): Arrow {
  const [from, to] = [edge.from, edge.to].map((id) => seats.get(id) as Seat);
  const rank = ranks.get(key) ?? 0;
  if (from === to) return loopOf(from, rank, radius);
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  const ahead = towards(from, to);
  const bend = 20 + 34 * rank + swing * distance;
  const control = along(along(from, ahead, distance / 2), { x: ahead.y, y: -ahead.x }, bend);
  const start = along(from, towards(from, control), radius);
  const tip = along(to, towards(to, control), radius + CLEARANCE);
  const end = along(tip, towards(to, control), HEAD - 1);
  // Before halfway, where arrows across the ring would all have their labels.
  const middle = between(between(start, control, 0.36), between(control, end, 0.36), 0.36);
  return { line: `M${at(start)}Q${at(control)} ${at(end)}`, head: headOf(tip, towards(to, control)), middle };
}

function loopOf(seat: Seat, rank: number, radius: number): Arrow {
  const reach = 28 + 17 * rank;
  const spread = 0.42 + 0.16 * Math.min(rank, 4);
  const [out, back] = [turned(seat.loops, -spread), turned(seat.loops, spread)];
  const start = along(seat, out, radius);
  const tip = along(seat, back, radius + CLEARANCE - 1);
  const end = along(tip, back, HEAD - 1);
  const pull = (radius + reach * 1.3) / Math.cos(spread);
  const line = `M${at(start)}C${at(along(seat, out, pull))} ${at(along(seat, back, pull))} ${at(end)}`;
  return { line, head: headOf(tip, back), middle: along(seat, seat.loops, radius + reach) };
}

/** `back` points from the tip along the shaft. */
export function headOf(tip: Point, back: Point, size = HEAD): string {
  return `M${at(tip)}L${at(along(tip, turned(back, 0.4), size))}L${at(along(tip, turned(back, -0.4), size))}Z`;
}

export function towards(from: Point, to: Point): Point {
  return unit({ x: to.x - from.x, y: to.y - from.y });
}

function turned({ x, y }: Point, angle: number): Point {
  return { x: x * Math.cos(angle) - y * Math.sin(angle), y: x * Math.sin(angle) + y * Math.cos(angle) };
}

function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function at({ x, y }: Point): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}
