import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Check } from '../../../src/engine/model.js';
import { shortestRunTo } from '../../../src/engine/temporal/behaviours.js';
import { Budget, Stopped } from '../../../src/engine/temporal/budget.js';
import { store, walkOf, type System } from './systems.js';

/** A binary tree of 1,023 nodes and depth 9, in which each node also leads back to the root. */
const tree: System = {
  edges: Array.from({ length: 1023 }, (_, node) => node).flatMap((node) =>
    [0, 2 * node + 1, 2 * node + 2].filter((to) => to < 1023).map((to) => [node, to] as const),
  ),
};

test('states are numbered breadth first, whatever the guess at the size and the width of a state', async () => {
  for (const [words, states] of [
    [2, 0],
    [2, 1023],
    [6, 10],
    [6, 5000],
  ]) {
    const graph = await store({ ...tree, words }, { size: { states, transitions: states } });
    assert.equal(graph.size, 1023);
    assert.equal(graph.gap, undefined);
    assert.deepEqual(
      [...graph.targets.subarray(0, graph.firstEdge[1023])],
      tree.edges.map(([, to]) => to),
    );
  }
});

test('a limit is a gap only if it leaves a state out', async () => {
  const built = async (options: object) => store(tree, options).then(({ size, gap }) => [size, gap]);
  assert.deepEqual(await built({ maxDepth: 9, maxStates: 1023 }), [1023, undefined]);
  assert.deepEqual(await built({ maxDepth: 8 }), [511, 'max-depth']);
  assert.deepEqual(await built({ maxDepth: 0 }), [1, 'max-depth']);
  assert.deepEqual(await built({ maxStates: 1022 }), [1022, 'max-states']);
});

test('what the model cuts off or cannot compute is a gap', async () => {
  assert.equal((await store({ ...tree, atStart: [Check.cutOff] })).gap, 'constraint');
  assert.equal((await store({ ...tree, onStep: { [Check.cutOff]: [700] } })).gap, 'constraint');
  assert.equal((await store({ ...tree, onStep: { [Check.runtime]: [700] } })).gap, 'runtime-error');
  assert.equal((await store({ ...tree, inState: { [Check.limit]: [700] } })).gap, 'limit');
});

test('an atom that fails is reported at a nearest state', async () => {
  const graph = await store({ ...tree, inState: { [Check.runtime]: [700, 12] }, onStep: { [Check.runtime]: [1] } });
  assert.deepEqual(walkOf(graph, await shortestRunTo(graph, graph.failedAtomAt!, new Budget())).nodes, [0, 2, 5, 12]);
});

test('the work stops with the reason when memory or time runs out, or on a signal', async () => {
  const budgets = {
    memory: { memory: 20_000 },
    timeout: { deadline: 0 },
    interrupted: { signal: AbortSignal.abort() },
  };
  for (const [reason, options] of Object.entries(budgets)) {
    await assert.rejects(
      store(tree, {}, new Budget(options)),
      (error) => error instanceof Stopped && error.reason === reason,
    );
  }
  const enough = new Budget({ memory: 100_000 });
  assert.equal((await store(tree, {}, enough)).size, 1023);
});
