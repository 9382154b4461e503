import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { List } from 'immutable';
import { holdsOfLasso } from '../../../src/check/temporal/lasso-truth.js';
import { findBound } from '../../../src/engine/temporal/bound.js';
import { Budget } from '../../../src/engine/temporal/budget.js';
import { formulas, systems } from './arbitraries.js';
import { boundOf, isFair, isRun, lassosOf, satisfies, type Lasso } from './brute-force.js';
import { counterexample, labelsOf, store, walkOf } from './systems.js';

const numRuns = Number(process.env.RUNS ?? 1500);
const settings = { seed: 1975, numRuns, unbiased: true };

test('a lasso is a fair run that falsifies the formula, and without one no short lasso is', async () => {
  const seen = { holds: 0, stutters: 0, loops: 0 };
  const property = fc.asyncProperty(systems(4, 5), formulas(4), async (system, formula) => {
    const refutes = (lasso: Lasso) => isFair(system, lasso) && !satisfies(system, lasso, formula);
    const lasso = (await counterexample(system, formula)) as Lasso | undefined;
    if (lasso) assert.ok(isRun(system, lasso) && refutes(lasso), JSON.stringify(lasso));
    else assert.equal([...lassosOf(system, 7)].find(refutes), undefined);
    seen[!lasso ? 'holds' : lasso.labels.length < lasso.nodes.length ? 'stutters' : 'loops']++;
  });
  await fc.assert(property, settings);
  for (const [kind, count] of Object.entries(seen)) assert.ok(count > numRuns / 10, `${kind}: ${count}`);
});

test('the evaluator that confirms lassos agrees with the definitions', () => {
  const property = fc.property(systems(4, 3), formulas(3), (system, formula) => {
    for (const lasso of lassosOf(system, 5)) {
      const states = lasso.nodes.map((node) => List(system.atoms!.map((nodes) => nodes.includes(node))));
      assert.equal(holdsOfLasso(formula, states, lasso.loopTo), satisfies(system, lasso, formula));
    }
  });
  fc.assert(property, { ...settings, numRuns: 300 });
});

test('a bound is the least, and its run attains it or shows that there is none', async () => {
  const size = 6;
  const seen = { bounded: 0, blocked: 0, unbounded: 0 };
  const ownSteps = fc.array(fc.nat(size), { minLength: size, maxLength: size });
  const property = fc.asyncProperty(systems(size, 3), ownSteps, async (random, jumps) => {
    // Most nodes get a step towards the last, which is a goal, so that bounds are common.
    const own = jumps.flatMap((jump, from) =>
      jump === 0 ? [] : [[from, Math.min(size - 1, from + 1 + (jump % 2)), 0] as const],
    );
    const [from, to] = [random.atoms![0], [...random.atoms![1].slice(0, 1), size - 1]];
    const system = { ...random, edges: [...random.edges, ...own], atoms: [from, to] };
    const graph = await store(system);
    const question = { from: 0, to: 1, own: labelsOf(system).map((label) => label === 0), worstCaseAbove: 0 };
    const answer = await findBound(graph, question, new Budget());
    assert.equal(answer.kind === 'bounded' ? answer.bound : 'none', boundOf(system, size));
    const run = answer.kind === 'bounded' ? answer.worstCase : answer.run;
    if (!run) return assert.deepEqual(answer, { kind: 'bounded', bound: 0, worstCase: undefined });

    const walk = walkOf(graph, run);
    const { labels, loopTo } = walk;
    const nodes = answer.kind === 'bounded' ? walk.nodes.slice(0, -1) : walk.nodes;
    const lastGoal = nodes.findLastIndex((node) => to.includes(node));
    const since = nodes.findIndex((node, i) => i > lastGoal && from.includes(node));
    assert.ok(isRun(system, walk) && since >= 0);
    if (answer.kind === 'bounded')
      assert.equal(labels.slice(since).filter((label) => label === 0).length, answer.bound);
    if (answer.kind === 'blocked') assert.ok(!system.edges.some(([node, , on]) => node === nodes.at(-1) && on === 0));
    if (answer.kind === 'unbounded') assert.ok(lastGoal < loopTo! && labels.slice(loopTo).includes(0));
    seen[answer.kind]++;
  });
  await fc.assert(property, settings);
  for (const [kind, count] of Object.entries(seen)) assert.ok(count > numRuns / 20, `${kind}: ${count}`);
});
