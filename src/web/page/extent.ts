import type { Drawing } from '../../report/html/page-data.js';
import { arrowOf } from './arrows.js';
import { keyedEdges, TAG_HEIGHT, tagCentre, tagWidth, type Layout, type Point, type Seat } from './layout.js';

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** The room that all the drawings of a run take between them. */
export function extentOf(drawings: readonly Drawing[], layout: Layout): Box {
  const { seats, radius } = layout;
  let [left, top, right, bottom] = [-1, -1, 1, 1];
  const cover = ({ x, y }: Point, halfWidth: number, halfHeight = halfWidth): void => {
    [left, right] = [Math.min(left, x - halfWidth), Math.max(right, x + halfWidth)];
    [top, bottom] = [Math.min(top, y - halfHeight), Math.max(bottom, y + halfHeight)];
  };
  for (const drawing of drawings) {
    for (const { id, label } of drawing.nodes) {
      const seat = seats.get(id) as Seat;
      const marks = drawing.marks.filter(({ at }) => at === id).map((mark) => mark.label);
      const tags = label ? [label, ...marks] : marks;
      cover(seat, radius + 16);
      for (const [i, text] of tags.entries()) {
        cover(tagCentre(seat, radius, text, i, tags.length), tagWidth(text) / 2 + 4, TAG_HEIGHT);
      }
    }
    for (const [key, edge] of keyedEdges(drawing)) {
      cover(arrowOf(edge, key, layout).middle, tagWidth(edge.label ?? '') / 2 + 4, 14);
    }
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
