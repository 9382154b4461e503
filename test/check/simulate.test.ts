import assert from 'node:assert/strict';
import { test } from 'node:test';
import { onThreads } from '../../src/check/executor.js';
import { simulate } from '../../src/check/index.js';
import { randomStream } from '../../src/check/simulation/random.js';
import { codes, COUNTER, ENDLESS, LOST_UPDATE, property, spec, verdicts } from './specs.js';

test('a violation is found, and in a small model its trace is a shortest one', async () => {
  for (const seed of [0, 1, 2])
    assert.equal(property(await simulate(spec(LOST_UPDATE), { seed }), 'NoLostUpdate').steps, 4);
});

test('steps that do not matter are dropped from a trace, far beyond the reach of a search', async () => {
  const report = await simulate(spec(`${ENDLESS} invariant Low: a < 150`), { seed: 7, maxDepth: 2000 });
  assert.equal(property(report, 'Low').steps, 150);
});

test('nothing is said to hold, and liveness is not judged on a prefix', async () => {
  const report = await simulate(spec(`${COUNTER} invariant Fine: x <= N  property Ends: eventually x = N`), {
    maxDepth: 2,
    runs: 5,
  });
  assert.deepEqual(new Set(Object.values(verdicts(report))), new Set(['incomplete']));
  assert.deepEqual([report.result, report.simulation.runs, report.transitions], ['incomplete', 5, 10]);
});

test('deadlocks, run-time errors and witnesses are found', async () => {
  const run = (text) => simulate(spec(`var x: 0..3 ${text}`), { seed: 1, runs: 3 });
  assert.equal(property(await run('action Up when x < 3 << x := x + 1 >>'), 'deadlock').steps, 3);
  assert.equal(property(await run('action Up << x := x + 1 >>'), 'runtime').steps, 4);
  assert.equal(property(await run('action Any << x :in 0..3 >> reachable Two: x = 2'), 'Two').steps, 1);
  assert.deepEqual(codes(await run('init false')), ['no-initial-state']);
});

test('the seed alone fixes the outcome', async () => {
  const rare = spec(
    `var x: 0..20  action Up when x < 20 << x := x + 1 >>  action Reset << x := 0 >>  invariant Low: x < 20`,
  );
  const run = async (seed, workers) => ({ ...(await simulate(rare, { seed, workers, runs: 1e6 })), seconds: 0 });
  const first = await run(5, 1);
  assert.equal(property(first, 'Low').steps, 20);
  assert.deepEqual(await run(5, 2), first);
  assert.notEqual((await run(6, 1)).transitions, first.transitions);
});

test('a time limit ends a simulation', async () => {
  assert.equal((await simulate(spec(ENDLESS), { timeout: 0.1 })).result, 'incomplete');
});

test('the first draws of the streams are spread evenly', () => {
  const counts = [0, 0, 0, 0];
  for (let stream = 0; stream < 4000; stream++) counts[randomStream(1, stream)(4)]++;
  // Five standard deviations of a binomial with n = 4000 and p = 1/4.
  for (const count of counts) assert.ok(Math.abs(count - 1000) < 137, String(counts));
});

test('a task that crashes its thread is a rejection, not a result', async () => {
  const executor = onThreads(1);
  await assert.rejects(executor.run({ kind: 'check', spec: null, options: {} }));
  await executor.close();
});
