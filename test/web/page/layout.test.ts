import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { arrowOf } from '../../../src/web/page/arrows.js';
import { extentOf } from '../../../src/web/page/extent.js';
import { keyedEdges, layoutOf } from '../../../src/web/page/layout.js';

const drawing = (count, edges = []) => ({
  nodes: Array.from({ length: count }, (_, i) => ({ id: String(i), styles: [] })),
  edges: edges.map(([from, to, label]) => ({ from: String(from), to: String(to), label, styles: [] })),
  marks: [],
  legend: [],
});

test('nodes keep apart and within the box, on a ring and in rows', () => {
  for (let count = 1; count <= 40; count++) {
    const layout = layoutOf([drawing(count)]);
    const { seats, radius } = layout;
    const box = extentOf([drawing(count)], layout);
    const all = [...seats.values()];
    assert.equal(all.length, count);
    for (const [i, { x, y }] of all.entries()) {
      assert.ok(box.x <= x - radius && x + radius <= box.x + box.width);
      assert.ok(box.y <= y - radius && y + radius <= box.y + box.height);
      for (const other of all.slice(0, i)) assert.ok(Math.hypot(other.x - x, other.y - y) > 3 * radius);
    }
  }
});

test('a node that comes late has the place that the spec gives it', () => {
  const full = drawing(4);
  const early = { ...full, nodes: [full.nodes[3], full.nodes[1]] };
  assert.deepEqual(layoutOf([early, full]).seats, layoutOf([full]).seats);
});

test('no two arrows of a drawing coincide, be they loops, parallel, opposite or alike', () => {
  const edge = fc.tuple(fc.nat(2), fc.nat(2), fc.constantFrom(undefined, 'left', 'right'));
  const runs = fc.array(fc.array(edge, { maxLength: 8 }), { minLength: 1, maxLength: 5 });
  const apart = fc.property(runs, (run) => {
    const drawings = run.map((edges) => drawing(3, edges));
    const layout = layoutOf(drawings);
    for (const each of drawings) {
      const lines = [...keyedEdges(each)].map(([key, edge]) => arrowOf(edge, key, layout).line);
      assert.equal(new Set(lines).size, each.edges.length);
      assert.doesNotMatch(lines.join(), /NaN/);
    }
  });
  fc.assert(apart, { seed: 1 });
});
