import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openSpec } from '../../src/check/open.js';
import { stateGraph } from '../../src/report/dot.js';
import { LOST_UPDATE } from '../web/support.js';

function graph(text) {
  const lines = stateGraph(openSpec({ path: 'graph.gcl', text }).relation).split('\n');
  return {
    states: lines.filter((line) => /^ {2}s\d+ \[/.test(line)),
    edges: lines.filter((line) => / -> /.test(line)),
  };
}

const counter = (top) => `var x: 0..${top} action Up when x < ${top} << x := x + 1 >> final x = ${top}`;
const red = (lines) => lines.filter((line) => line.includes('color=red'));

test('the lost update has 13 states, one initial and one bad', () => {
  const { states, edges } = graph(LOST_UPDATE);
  assert.deepEqual([states.length, edges.length], [13, 14]);
  assert.equal(states.filter((line) => line.includes('peripheries=2')).length, 1);
  assert.equal(red(states).length, 1);
  assert.match(red(states)[0], /x = 1\\l.*violates NoLostUpdate/);
});

test('a step that fails a step property is red', () => {
  const { edges } = graph(`${counter(3)} step Small: x' < 3`);
  assert.deepEqual(red(edges), [String.raw`  s2 -> s3 [label="Up\lviolates Small\l", color=red, fontcolor=red];`]);
});

test('a run-time error marks the state that it starts from', () => {
  const { states } = graph('var x: 0..1 action Up << x := x + 1 >>');
  assert.match(red(states).join(), /^ {2}s1 .*violates runtime/);
});

test('states outside the constraint are left out', () => {
  assert.equal(graph(`${counter(9)} constraint x < 4`).states.length, 4);
});

test('the limit is 1,000 states', () => {
  assert.equal(graph(counter(999)).states.length, 1000);
  assert.throws(() => graph(counter(1000)), /more than 1,000 states/);
});
