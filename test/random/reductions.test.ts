import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { checkSpec } from '../../src/check/check.js';
import type { CheckOptions } from '../../src/check/options.js';
import { prepareModel } from '../../src/check/prepare.js';
import { REDUCTIONS, type Reduction } from '../../src/check/reductions.js';
import { orErrorResult, type CheckResult } from '../../src/check/result.js';
import { startSearchThread } from '../../src/check/threads.js';
import { instantiate } from '../../src/codegen/instance.js';
import { search } from '../../src/engine/search.js';
import type { Relation } from '../../src/ir/relation.js';
import { graphOf, wordsOf } from './graph.js';
import { load, protocolSpecs, runs, smallSpecs } from './specs.js';

const MOST_STATES = 2000;
const CHOICES: Reduction[][] = [...REDUCTIONS.map((name) => [name]), ['dead variables', 'symmetry'], [...REDUCTIONS]];

/** Compares each choice of reductions with none, and returns those that alone made the graph smaller. */
function compareGraphs(relation: Relation, properties: string[]): Reduction[] {
  const plain = prepareModel(relation, { properties, reductions: [] });
  const full = graphOf(instantiate(plain.compiled.image), MOST_STATES);
  if (!full) return [];
  const states = new Map([...full.depths.keys()].map((key) => [key, plain.compiled.decode(wordsOf(key))]));
  return CHOICES.flatMap((reductions) => {
    const { compiled, plan, pack } = prepareModel(relation, { properties, reductions });
    if (plan.names.length === 0) return [];
    const reduced = graphOf(instantiate(compiled.image), MOST_STATES);
    const using = `with ${plan.names.join(', ')}`;
    assert(reduced, `there are more states ${using}`);
    const images = new Map<string, number>();
    for (const [key, depth] of [...full.depths].reverse()) images.set(pack(states.get(key)!).join(), depth);
    if (plan.names.includes('partial order')) {
      assert.deepEqual(new Set(reduced.fired.keys()), new Set(full.fired.keys()), `the checks that fire ${using}`);
      assert(
        [...reduced.depths.keys()].every((key) => images.has(key)),
        `an unreachable state ${using}`,
      );
    } else {
      assert.deepEqual(reduced.fired, full.fired, `the checks that fire, and when, ${using}`);
      assert.deepEqual(reduced.depths, images, `the states and their depths ${using}`);
    }
    if (plain.properties.some(({ kind }) => kind === 'step')) {
      const isLost = ([from, to]: string[]) =>
        from !== to && plan.reset(states.get(from)!).equals(plan.reset(states.get(to)!));
      assert(!full.edges.some(isLost), `a step no longer changes the state ${using}`);
    }
    return reductions.length === 1 && reduced.depths.size < full.depths.size ? reductions : [];
  });
}

function verdictsOf({ result, properties, neverTaken }: CheckResult) {
  const rows = properties.map(({ name, kind, result, bound, trace }) => {
    const isShortest = kind !== 'property' && kind !== 'bounded';
    return { name, result, bound, steps: isShortest ? trace?.steps.length : undefined };
  });
  const hasErrors = rows.some(({ name, result }) => name === 'runtime' && result !== 'holds');
  return { result, rows, neverTaken: hasErrors ? undefined : neverTaken?.map(({ span }) => span.start) };
}

/** A search that stops early may leave open what the other decides, but never a property with a shortest trace. */
function assertCompatible(reduced: CheckResult, plain: CheckResult): void {
  const [ours, theirs] = [verdictsOf(reduced).rows, verdictsOf(plain).rows];
  for (const [i, row] of ours.entries()) {
    assert.equal(row.steps, theirs[i].steps, row.name);
    if (row.result !== 'incomplete' && theirs[i].result !== 'incomplete') assert.deepEqual(row, theirs[i]);
  }
}

for (const [name, specs] of Object.entries({ 'small specs': smallSpecs, protocols: protocolSpecs })) {
  test(`each reduction keeps the graph and the findings of ${name}`, (t) => {
    const parameters = runs(60);
    const helped: Reduction[] = [];
    fc.assert(
      fc.property(specs, fc.noShrink(fc.boolean()), (text, withSteps) => {
        const { relation } = load(text);
        const kinds = ['invariant', 'reachable', 'assertion', 'deadlock', ...(withSteps ? ['step', 'refinement'] : [])];
        const names = relation.properties.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
        helped.push(...compareGraphs(relation, names));
      }),
      parameters,
    );
    for (const reduction of REDUCTIONS) {
      const count = helped.filter((name) => name === reduction).length;
      t.diagnostic(`${reduction} made ${count} of ${parameters.numRuns} graphs smaller`);
      assert(count >= parameters.numRuns / 20);
    }
  });

  test(`verdicts, bounds and shortest lengths of ${name} do not depend on reductions`, async () => {
    await fc.assert(
      fc.asyncProperty(specs, fc.noShrink(fc.nat(6)), async (text, maxDepth) => {
        const spec = load(text);
        const check = (options: CheckOptions) =>
          orErrorResult(() => checkSpec(spec, { all: true, maxStates: MOST_STATES, workers: 1, ...options }));
        const plain = await check({ reduce: false, coverage: true });
        if (plain.states >= MOST_STATES || plain.stopped) return;
        assert.deepEqual(verdictsOf(await check({})), verdictsOf({ ...plain, neverTaken: undefined }));
        assert.deepEqual(verdictsOf(await check({ coverage: true })), verdictsOf(plain));
        for (const early of [{ all: false }, { maxDepth }]) {
          assertCompatible(await check(early), await check({ ...early, reduce: false }));
        }
      }),
      runs(25),
    );
  });
}

test('the search finds the states and the shortest lengths of the plainest one, and one path with 1 or 2 workers', async () => {
  await fc.assert(
    fc.asyncProperty(protocolSpecs, async (text) => {
      const { relation } = load(text);
      const properties = relation.properties
        .filter(({ kind }) => kind !== 'property' && kind !== 'bounded')
        .map(({ name }) => name);
      const { image } = prepareModel(relation, { properties, reductions: REDUCTIONS }).compiled;
      const graph = graphOf(instantiate(image), 5 * MOST_STATES);
      if (!graph) return;
      const paths = [];
      for (const workers of [1, 2]) {
        const spawn = () => startSearchThread(image);
        const found = await search(instantiate(image), { workers, spawn, eagerThreads: true });
        try {
          const hits = [...found.hits.values()].sort((a, b) => a.check - b.check);
          assert.deepEqual([found.states, found.transitions], [graph.depths.size, graph.edges.length]);
          assert.deepEqual(new Map(hits.map(({ check, steps }) => [check, steps])), graph.fired);
          if (found.depth > 0) assert.equal(found.workers, workers);
          const own = [];
          for (const hit of hits) own.push(await found.pathTo(hit));
          paths.push(own);
        } finally {
          await found.close();
        }
      }
      assert.deepEqual(paths[1], paths[0]);
    }),
    runs(12),
  );
});
