import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openSpec } from '../../../src/check/open.js';
import { initialOutcomes } from '../../../src/interpreter/steps.js';
import { draw } from '../../../src/report/html/drawing.js';

/** The first picture of a spec, in its first state. */
function drawn(text) {
  const { relation } = openSpec({ path: 'picture.gcl', text });
  return draw(relation.pictures[0], initialOutcomes(relation)[0].state);
}

const LIST = `
type Shade = enum { white, grey, UltraBlack, busy, blue, idle }
var next: array [0..2] of 0..2? := [1, none, 2]
var three: 0..3 := 3
action Idle << skip >>
`;
const figures = (text) => drawn(`${LIST} picture P ${text} end`);

test('figures that name none or fail to evaluate are left out, one by one', () => {
  const { edges } = figures('edge n -> next[n] for n in -1..3');
  assert.deepEqual(
    edges.map(({ from, to }) => `${from}>${to}`),
    ['0>1', '2>2'],
  );
});

test('an edge adds its nodes, and a mark does not', () => {
  const { nodes, marks } = figures('node 0; edge "head" -> 1; mark "i" at three; mark "P" at 1 label three');
  assert.deepEqual(
    nodes.map(({ id }) => id),
    ['0', 'head', '1'],
  );
  assert.deepEqual(
    marks.map(({ label, at }) => [label, at]),
    [['P 3', '1']],
  );
});

test('styles add up, and the last colour and label count', () => {
  const { nodes } = figures('node 0 colour "red" label 1 style "root"; node 0 colour true style "garbage box odd"');
  assert.deepEqual(nodes, [{ id: '0', colour: 'black', label: '1', styles: ['double', 'dashed', 'box'] }]);
});

test('a value names its colour, or gets one that no other value of its type has', () => {
  const colours = figures('node s colour s for s in Shade').nodes.map(({ colour }) => colour);
  assert.deepEqual([...colours.slice(0, 3), colours[4]], ['white', 'gray', 'ultrablack', 'blue']);
  assert.equal(new Set(colours).size, 6);
});

test('a name of a JavaScript property is no colour or style', () => {
  const [node] = figures('node 0 colour "constructor" style "__proto__"').nodes;
  assert.match(node.colour, /^[a-z]{3,6}$/);
  assert.deepEqual(node.styles, []);
});

test('a picture stops at 2,000 shapes', () => assert.equal(figures('node n for n in 1..3000').nodes.length, 2000));

test("the manual's example draws a heap whose pointers all go to the root", () => {
  const [, text] = /```gcl\n([^]*?)```/.exec(readFileSync('docs/pictures.md', 'utf8'));
  const { nodes, edges, marks, legend } = drawn(text);
  assert.deepEqual(
    nodes.map(({ styles }) => styles.join()),
    ['double', 'dashed', 'dashed', 'dashed'],
  );
  assert.deepEqual(
    edges.map(({ to }) => to),
    new Array(8).fill('0'),
  );
  assert.deepEqual(marks, []);
  assert.deepEqual(
    legend.map(({ label }) => label),
    ['not black[n]', 'root', 'garbage: n notin accessible'],
  );
});
