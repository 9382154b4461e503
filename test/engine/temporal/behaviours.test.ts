import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Check } from '../../../src/engine/model.js';
import type { Formula } from '../../../src/ir/property.js';
import type { Edge } from '../graph-model.js';
import { always, atom, counterexample, eventually, leadsTo, type System } from './systems.js';

const goal = eventually(atom(0));
const weak = (...labels: number[]) => ({ labels });
const strong = (...labels: number[]) => ({ labels, strong: true });
const upTo = (length: number) => Array.from({ length }, (_, i) => i);

/** Reads "0>1 1>0:2 1>x", where x is a step that is cut off and the number after a colon is a label. */
function edges(text: string): Edge[] {
  return text.split(' ').map((edge) => {
    const [from, to, label = '0'] = edge.split(/[>:]/);
    return [Number(from), to === 'x' ? null : Number(to), Number(label)];
  });
}

test('without fairness a behaviour may stay where it starts', async () => {
  const system = { edges: edges('0>1'), atoms: [[1]] };
  assert.deepEqual(await counterexample(system, goal), { nodes: [0], labels: [], loopTo: 0 });
  assert.equal(await counterexample({ ...system, conditions: [weak(0)] }, goal), undefined);
});

test('a step that changes nothing neither meets a condition nor enables it', async () => {
  const system = { edges: edges('0>0 0>1 1>1'), conditions: [weak(0)] };
  assert.equal(await counterexample({ ...system, atoms: [[1]] }, goal), undefined);
  assert.deepEqual(await counterexample({ ...system, atoms: [[]] }, goal), { nodes: [0, 1], labels: [0], loopTo: 1 });
});

test('of two steps that make the same change, the loop takes the fair one', async () => {
  const system = { edges: edges('0>1:0 0>1:1 1>0:0 1>0:1 0>2:1'), atoms: [[2]], conditions: [weak(1)] };
  assert.ok((await counterexample(system, goal))?.labels.includes(1));
});

test('a step that is enabled only now and then needs strong fairness', async () => {
  const system = { edges: edges('0>1 1>0 1>2:1'), atoms: [[2]] };
  assert.deepEqual((await counterexample({ ...system, conditions: [weak(0), weak(1)] }, goal))?.nodes, [0, 1]);
  assert.equal(await counterexample({ ...system, conditions: [weak(0), strong(1)] }, goal), undefined);
});

test('a fair cycle is found after several rounds of refinement', async () => {
  // Leaving out 3 neglects label 2, which is enabled at 2. That leaves the cycle of 0 and 1.
  const system = {
    edges: edges('0>1 1>0 1>2 2>1 2>3:2 3>0 3>4:1'),
    atoms: [[4]],
    conditions: [weak(0), strong(1), strong(2)],
  };
  assert.deepEqual(await counterexample(system, goal), { nodes: [0, 1], labels: [0, 0], loopTo: 0 });
});

test('a cycle is found where the premise leads into states that were seen without it', async () => {
  const system = { edges: edges('0>1 1>2 2>1 0>3 3>4 4>2'), atoms: [[4], []], conditions: [weak(0)] };
  const lasso = await counterexample(system, leadsTo(atom(0), atom(1)));
  assert.deepEqual(lasso, { nodes: [0, 3, 4, 2, 1], labels: [0, 0, 0, 0, 0], loopTo: 3 });
});

test('the lasso goes to the nearest fair cycle, not the first that the search finishes', async () => {
  const system = { edges: edges('0>1 1>2 2>3 3>4 4>3 0>5 5>6 6>5'), atoms: [[]], conditions: [weak(0)] };
  assert.deepEqual((await counterexample(system, goal))?.nodes, [0, 5, 6]);
});

test('a behaviour may not stop where a fair step is cut off or lies beyond a limit', async () => {
  const system = { edges: edges('0>1 1>2 2>x'), atoms: [[]], conditions: [weak(0)] };
  for (const options of [{}, { maxDepth: 1 }, { maxStates: 2 }]) {
    assert.equal(await counterexample(system, goal, options), undefined);
  }
});

test('no behaviour passes through a state whose steps are not all known', async () => {
  const system = { edges: edges('0>1 1>2'), atoms: [[]], conditions: [weak(0)], onStep: { [Check.limit]: [1] } };
  assert.equal(await counterexample(system, always(goal)), undefined);
});

test('the loop serves each of 300 conditions', async () => {
  const spokes = upTo(300).flatMap((i): Edge[] => [
    [0, i + 1, i],
    [i + 1, 0, i],
  ]);
  const lasso = await counterexample({ edges: spokes, atoms: [[]], conditions: upTo(300).map((i) => strong(i)) }, goal);
  assert.equal(new Set(lasso?.labels).size, 300);
  assert.equal(lasso?.labels.length, 600);
});

test('forty assumptions in the formula do not blow up the automaton', async () => {
  const ring: System = { edges: upTo(41).map((i) => [i, (i + 1) % 41]), atoms: [...upTo(41).map((i) => [i]), []] };
  const recurs = (i: number) => always(eventually(atom(i)));
  const assuming = (right: Formula): Formula => ({
    kind: 'implies',
    left: { kind: 'and', operands: upTo(40).map(recurs) },
    right,
  });
  assert.equal(await counterexample(ring, assuming(recurs(40))), undefined);
  assert.deepEqual((await counterexample(ring, assuming(recurs(41))))?.nodes, upTo(41));
  assert.equal(await counterexample(ring, { kind: 'or', operands: upTo(41).map(recurs) }), undefined);
});

test('a loop of 200,000 steps needs no recursion', async () => {
  const length = 200_000;
  const ring: System = { edges: upTo(length).map((i) => [i, (i + 1) % length]), atoms: [[]], conditions: [weak(0)] };
  assert.equal((await counterexample(ring, always(goal)))?.labels.length, length);
});
