import assert from 'node:assert/strict';
import { test } from 'node:test';
import { search } from '../../src/engine/search.js';
import { cubeFigures, cubeModel, onThreads, summarise, type Cube } from './models.js';

const cube = { side: 40, words: 4, alarm: 70 };

for (const [name, workers, options] of [
  ['in memory', 2, {}],
  ['stopping at the first hit', 3, { shouldStop: () => true }],
  ['on disk', 2, { memory: 1 }],
  ['with fingerprints', 2, { fingerprints: true }],
  ['up to a limit', 3, { maxStates: 55_555 }],
] as const) {
  test(`${workers} threads ${name} give the counts and the path of one`, async () => {
    const expected = await summarise(cube, { ...options, memory: undefined, fingerprints: false });
    assert.equal(expected.hits[0].steps, 70);
    assert.deepEqual(await summarise(cube, { ...onThreads(workers, cube), ...options }), expected);
  });
}

test('a small model starts no thread', async () => {
  const { states } = await summarise({ side: 10 }, { workers: 4, spawn: () => assert.fail('spawned') });
  assert.equal(states, 1000);
});

test('threads join a large search on the way', async () => {
  const large = { side: 30_000 };
  const maxDepth = 330;
  const result = await search(cubeModel(large), { ...onThreads(2, large), eagerThreads: false, maxDepth });
  await result.close();
  assert.deepEqual([result.workers, result.states], [2, ((maxDepth + 1) * (maxDepth + 2) * (maxDepth + 3)) / 6]);
});

/** Threads take work from each other, so the first one dawdles: else the sabotaged one might never get a batch. */
function withSabotage(sabotage: Cube['sabotage']) {
  const described = { side: 10, sabotage };
  const model = cubeModel(described);
  const expand = (states, first, count) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    return model.expand(states, first, count);
  };
  return summarise(described, onThreads(2, described), { ...model, expand });
}

for (const sabotage of ['throw', 'exit'] as const) {
  test(`a thread that is made to ${sabotage} fails the search`, async () => {
    await assert.rejects(withSabotage(sabotage), /sabotage|crashed/);
  });
}

test('a thread that cannot build its model fails the search', async () => {
  await assert.rejects(summarise({ side: 10 }, onThreads(2, null)), /A worker thread crashed/);
});

test('a thread that runs out of memory leaves the search incomplete', async () => {
  const { ending, states } = await withSabotage('allocate');
  assert.equal(ending, 'memory');
  assert.ok(states < cubeFigures(10).states);
});
