import { clipped } from '../../core/wording.js';
import type { Drawing, EdgeShape, Look, NodeShape } from '../../report/html/page-data.js';
import { arrowOf, at, headOf, towards } from './arrows.js';
import { button, classes, fill, html, panel, span, svg } from './dom.js';
import { extentOf } from './extent.js';
import {
  along,
  keyedEdges,
  layoutOf,
  MAX_ID_LENGTH,
  MAX_TAG_LENGTH,
  TAG_HEIGHT,
  tagCentre,
  tagWidth,
  type Layout,
  type Seat,
} from './layout.js';
import type { Pane, View } from './view.js';

/** A small picture is not blown up beyond this. */
const MAX_SCALE = 1.7;

/** One of the spec's pictures. What the step changed is lit, and an edge that it took away lingers faintly. */
export function picturePane({ run }: View, index: number, enlarge: () => void): Pane {
  const drawingAt = (frame: number): Drawing => run.drawings[run.frames[frame].drawings[index]];
  const drawings = [...new Set(run.frames.map((_, frame) => drawingAt(frame)))];
  const layout = layoutOf(drawings);
  const { x, y, width, height } = extentOf(drawings, layout);
  const canvas = svg('svg', {
    viewBox: `${x} ${y} ${width} ${height}`,
    role: 'img',
    '--most-width': `${width * MAX_SCALE}px`,
  });

  function show(frame: number): void {
    const [now, before] = [drawingAt(frame), drawingAt(Math.max(0, frame - 1))];
    const [edges, oldEdges] = [keyedEdges(now), keyedEdges(before)];
    const oldNodes = new Map(before.nodes.map((node) => [node.id, node]));
    fill(canvas, [
      ...[...oldEdges].map(([key, edge]) => !edges.has(key) && edgeOf(edge, key, layout, 'gone')),
      ...[...edges].map(([key, edge]) => edgeOf(edge, key, layout, litIfNew(edge, oldEdges.get(key)))),
      ...now.nodes.map((node) => nodeOf(node, layout, litIfNew(node, oldNodes.get(node.id)))),
      ...now.nodes.flatMap((node) => tagsOf(node, now, before, layout)),
    ]);
    canvas.setAttribute('aria-label', now.edges.map(({ from, to }) => `${from} to ${to}`).join(', ') || 'No edges');
  }

  const body = html('div', { class: 'body' }, html('div', { class: 'canvas' }, canvas), legendOf(drawings));
  return {
    element: panel(
      'picture',
      run.pictures[index],
      body,
      button('Size', 'Make the picture larger or smaller (Z)', enlarge),
    ),
    show,
  };
}

function litIfNew(look: Look, old: Look | undefined): string {
  return JSON.stringify(look) === JSON.stringify(old) ? '' : 'changed';
}

function lookClasses({ colour, styles }: Look): string {
  return classes(colour && 'coloured', colour, ...styles);
}

function edgeOf(edge: EdgeShape, key: string, layout: Layout, status: string): SVGElement {
  const { line, head, middle } = arrowOf(edge, key, layout);
  return svg(
    'g',
    { class: classes('edge', lookClasses(edge), status), 'data-from': edge.from, 'data-to': edge.to },
    svg('path', { class: 'shaft', d: line }),
    svg('path', { class: 'head', d: head }),
    edge.label && svg('text', { ...middle }, clipped(edge.label, MAX_TAG_LENGTH)),
  );
}

function nodeOf(node: NodeShape, { seats, radius }: Layout, status: string): SVGElement {
  const transform = `translate(${at(seats.get(node.id) as Seat)})`;
  return svg(
    'g',
    { class: classes('node', lookClasses(node), status), transform, 'data-id': node.id },
    svg('title', {}, classes(node.id, node.colour, node.label)),
    status && outline(node, radius + 12, 'halo'),
    ...bodyOf(node, radius, 4.5),
    svg('text', {}, clipped(node.id, MAX_ID_LENGTH)),
  );
}

function bodyOf(look: Look, radius: number, gap: number): SVGElement[] {
  const ringed = look.styles.some((style) => ['double', 'dashed', 'dotted'].includes(style));
  return [...(ringed ? [outline(look, radius + gap, 'ring')] : []), outline(look, radius, 'disc')];
}

function outline({ styles }: Look, radius: number, name: string): SVGElement {
  const rx = styles.includes('box') ? radius / 3 : radius;
  return svg('rect', { class: name, x: -radius, y: -radius, width: 2 * radius, height: 2 * radius, rx });
}

/** The node's caption, then its marks. */
function tagsOf({ id, label }: NodeShape, now: Drawing, before: Drawing, { seats, radius }: Layout): SVGElement[] {
  const seat = seats.get(id) as Seat;
  const marks = now.marks.filter((mark) => mark.at === id);
  const skipped = label ? 1 : 0;
  const count = marks.length + skipped;
  const tags = marks.map((mark, i) => {
    const centre = tagCentre(seat, radius, mark.label, i + skipped, count);
    const [width, height] = [tagWidth(mark.label), TAG_HEIGHT - 3];
    const near = along(centre, seat.tags, seat.tags.x === 0 ? -height / 2 : -width / 2);
    const tip = along(seat, towards(seat, near), radius + 6);
    const old = before.marks.find((other) => other.at === id && other.label === mark.label);
    const pointing = seat.tags.x !== 0 || i + skipped === 0;
    return svg(
      'g',
      { class: classes('mark', lookClasses(mark), litIfNew(mark, old)), 'data-at': id },
      pointing && svg('path', { d: `M${at(near)}L${at(tip)}${headOf(tip, towards(seat, near), 5)}` }),
      svg('rect', { x: centre.x - width / 2, y: centre.y - height / 2, width, height, rx: 5 }),
      svg('text', { ...centre }, clipped(mark.label, MAX_TAG_LENGTH)),
    );
  });
  if (!label) return tags;
  const caption = { class: 'caption', ...tagCentre(seat, radius, label, 0, count) };
  return [svg('text', caption, clipped(label, MAX_TAG_LENGTH)), ...tags];
}

function legendOf(drawings: readonly Drawing[]): HTMLElement {
  const entries = new Map(drawings.flatMap(({ legend }) => legend).map((entry) => [JSON.stringify(entry), entry]));
  const coloursFirst = [...entries.values()].sort((a, b) => a.styles.length - b.styles.length);
  const items = coloursFirst.map((entry) => {
    const sample = svg('g', { class: classes('node', lookClasses(entry)) }, ...bodyOf(entry, entry.colour ? 7 : 5, 3));
    return span('entry', svg('svg', { viewBox: '-10 -10 20 20', 'aria-hidden': 'true' }, sample), entry.label);
  });
  return html('div', { class: 'legend' }, ...items);
}
