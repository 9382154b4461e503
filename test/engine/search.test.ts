import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { search, type Progress } from '../../src/engine/search.js';
import { graphModel, type Graph } from './graph-model.js';
import { cubeFigures, cubeModel, summarise } from './models.js';

const chain = (length: number) => Array.from({ length }, (_, i) => [i, i + 1] as const);

/** The distance to each reachable node, found the plain way. */
function distances({ edges, initial = [0] }: Graph) {
  const distance = new Map(initial.map((node) => [node, 0]));
  for (const [node, steps] of distance) {
    for (const [from, to] of edges) if (from === node && !distance.has(to)) distance.set(to, steps + 1);
  }
  return distance;
}

const node = fc.nat(40);
const nodes = fc.array(node, { maxLength: 4 });
const graphs = fc.record({
  edges: fc.array(fc.tuple(node, node), { maxLength: 120, size: 'max' }),
  initial: fc.array(node, { minLength: 1, maxLength: 4 }),
  inState: fc.record({ 3: nodes, 4: nodes }),
  onStep: fc.record({ 4: nodes, 5: nodes }),
  words: fc.constantFrom(2, 4, 10),
});

test('counts, hits and paths agree with a plain search of random graphs', async () => {
  const property = fc.asyncProperty(graphs, async (graph) => {
    const distance = distances(graph);
    const result = await summarise(graph);
    assert.equal(result.ending, 'complete');
    assert.equal(result.states, distance.size);
    assert.equal(result.transitions, graph.edges.filter(([from]) => distance.has(from)).length);
    assert.equal(result.depth, Math.max(...distance.values()));
    assert.equal(result.expandedDepth, result.depth);
    for (const check of [3, 4, 5]) {
      const least = (where = []) => Math.min(...where.map((each) => distance.get(each) ?? Infinity));
      const hit = result.hits.find((each) => each.check === check);
      assert.equal(hit?.steps ?? Infinity, Math.min(least(graph.inState[check]), least(graph.onStep[check]) + 1));
      if (!hit) continue;
      const path = hit.path.map(([first]) => first);
      assert.equal(path.length, hit.onStep ? hit.steps : hit.steps + 1);
      assert.ok(graph.initial.includes(path[0]));
      assert.ok((hit.onStep ? graph.onStep : graph.inState)[check].includes(path.at(-1)));
      path.slice(1).forEach((to, i) => assert.ok(graph.edges.some((edge) => edge[0] === path[i] && edge[1] === to)));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('the order of successors, the disk and fingerprints change nothing, under any limits', async () => {
  const limits = fc.record({ maxStates: fc.integer({ min: 1, max: 30 }), maxDepth: fc.nat(6) }, { requiredKeys: [] });
  const property = fc.asyncProperty(graphs, limits, async (graph, options) => {
    const expected = await summarise(graph, options);
    assert.ok(expected.states <= (options.maxStates ?? Infinity) && expected.depth <= (options.maxDepth ?? Infinity));
    const reversed = { ...graph, edges: graph.edges.toReversed(), initial: graph.initial.toReversed() };
    assert.deepEqual(await summarise(reversed, options), expected);
    assert.deepEqual(await summarise(graph, { ...options, memory: 1 }), expected);
    assert.deepEqual(await summarise(graph, { ...options, fingerprints: true }), expected);
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

for (const words of [2, 6]) {
  test(`a million states of ${words} words are each counted once`, async () => {
    const { states, transitions, depth } = await summarise({ side: 100, words });
    assert.deepEqual({ states, transitions, depth }, cubeFigures(100));
  });
}

test('states wider than every buffer are stored whole', async () => {
  const graph = { edges: [...chain(5), [5, 2] as const], inState: { 3: [5] }, words: 40_000 };
  for (const options of [{}, { memory: 1 }, { fingerprints: true }]) {
    const { states, hits } = await summarise(graph, options);
    assert.equal(states, 6);
    assert.deepEqual(
      hits[0].path.map((state) => state.at(-1)),
      [0, 1, 2, 3, 4, 5],
    );
  }
});

test('repeats of one successor that overflow the outbox are all counted', async () => {
  const model = graphModel({ edges: [] });
  const successors = new Int32Array(2 * 100_000).fill(7);
  const expand = () => ({ expanded: 1, successors, ends: Int32Array.of(100_000), findings: [] });
  const { states, transitions } = await summarise({ edges: [] }, {}, { ...model, expand });
  assert.deepEqual([states, transitions], [2, 200_000]);
});

test('a tie goes to the least state', async () => {
  const { hits } = await summarise({ edges: [9, 4, 7].map((to) => [0, to]), inState: { 3: [9, 4, 7] } });
  assert.deepEqual(hits[0].path.at(-1), [4, 4]);
});

test('a check that fires among the initial states has no steps and no path', async () => {
  const result = await summarise({ edges: chain(3), atStart: [0] }, { shouldStop: () => true });
  assert.deepEqual(result.hits, [{ check: 0, steps: 0, onStep: false, path: [] }]);
  assert.deepEqual([result.ending, result.states, result.expandedDepth], ['stopped', 1, -1]);
});

test('no initial state is a complete search of nothing', async () => {
  const { ending, states, depth, expandedDepth } = await summarise({ edges: [], initial: [] });
  assert.deepEqual([ending, states, depth, expandedDepth], ['complete', 0, 0, -1]);
});

test('the caller decides which hits stop the search, and fired checks are retired', async () => {
  const graph = { edges: chain(9), inState: { 3: [1, 2], 4: [4], 5: [8] } };
  const retired = [];
  const model = { ...graphModel(graph), retire: (check) => retired.push(check) };
  const result = await summarise(graph, { shouldStop: (fired) => fired.has(4) }, model);
  assert.deepEqual([result.ending, result.expandedDepth, retired], ['stopped', 4, [3]]);
  assert.deepEqual(
    result.hits.map((hit) => hit.steps),
    [1, 4],
  );
});

test('a depth limit checks the states at that depth and nothing longer', async () => {
  const result = await summarise({ edges: chain(9), inState: { 3: [4], 4: [5] }, onStep: { 5: [4] } }, { maxDepth: 4 });
  assert.deepEqual([result.ending, result.states, result.depth, result.expandedDepth], ['max-depth', 5, 4, 4]);
  assert.deepEqual(
    result.hits.map((hit) => hit.check),
    [3],
  );
});

test('a depth limit is complete only if nothing lies beyond it, not even a failing step', async () => {
  const edges = [...chain(4), [4, 0] as const];
  assert.equal((await summarise({ edges }, { maxDepth: 4 })).ending, 'complete');
  assert.equal((await summarise({ edges }, { maxDepth: 3 })).ending, 'max-depth');
  assert.equal((await summarise({ edges, onStep: { 0: [4] } }, { maxDepth: 4 })).ending, 'max-depth');
});

test('a limit on states is met exactly, and is no limit if the model fits', async () => {
  assert.equal((await summarise({ side: 10 }, { maxStates: 1000 })).ending, 'complete');
  // Levels 0 to 3 of the cube have 1 + 3 + 6 + 10 = 20 states, each with 4 steps.
  const { ending, states, transitions, depth, expandedDepth } = await summarise({ side: 10 }, { maxStates: 25 });
  assert.deepEqual([ending, states, transitions, depth, expandedDepth], ['max-states', 25, 80, 4, 3]);
  const early = await summarise({ edges: [], initial: [1, 2, 3] }, { maxStates: 2 });
  assert.deepEqual([early.ending, early.states, early.depth, early.expandedDepth], ['max-states', 2, 0, -1]);
});

test('a timeout gives the figures so far', async () => {
  const { ending, states, expandedDepth } = await summarise({ side: 30_000 }, { timeoutSeconds: 0.2 });
  assert.equal(ending, 'timeout');
  const levels = expandedDepth + 2;
  assert.ok(states >= (levels * (levels + 1) * (levels + 2)) / 6);
});

test('progress is reported, and a signal from the event loop is heard', async () => {
  const controller = new AbortController();
  let last: Progress;
  const onProgress = (progress: Progress) => {
    last = progress;
    setTimeout(() => controller.abort());
  };
  const { ending, states } = await summarise({ side: 30_000 }, { signal: controller.signal, onProgress });
  assert.equal(ending, 'aborted');
  assert.ok(last.queued > 0 && last.queued <= last.states && last.states <= states && last.memoryBytes > 0);
});

test('a failed allocation gives the figures so far', async () => {
  const model = graphModel({ edges: chain(9) });
  const expand = (states, first, count) =>
    states[0] === 5 ? new ArrayBuffer(2 ** 52) : model.expand(states, first, count);
  const { ending, states } = await summarise({ edges: [] }, {}, { ...model, expand });
  assert.deepEqual([ending, states], ['memory', 6]);
});

test('fingerprints come with the chance of a collision', async () => {
  for (const [words, chance] of [
    [2, 0],
    [8, (64_000 * 63_999) / 2 ** 65],
  ]) {
    const result = await search(cubeModel({ side: 40, words }), { fingerprints: true });
    await result.close();
    assert.deepEqual([result.states, result.missChance], [64_000, chance]);
  }
});
