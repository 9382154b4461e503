import assert from 'node:assert/strict';
import { test } from 'node:test';
import { statesOf } from '../../../src/check/moves.js';
import { checkTemporal, type TemporalRequest } from '../../../src/check/temporal/index.js';
import { judgeTrace } from '../../../src/check/temporal/judge-trace.js';
import { explainTemporal, explainWorstCase } from '../../../src/check/temporal/sentences.js';
import { outcomeOf, requestFor, violationOf } from './specs.js';

const sentencesOf = (text: string) =>
  violationOf(text).then(({ explanation, trace }) => explainTemporal(explanation, trace));

const COUNTING = `
  var x: 0..9
  fair action Count when x < 9 << x := x + 1 >>`;

test('a violation names the failing instance', async () => {
  const { bindings } = await violationOf(`${COUNTING} property P: forall n in 8..11: eventually x = n`);
  assert.deepEqual(
    bindings.map(({ local, value }) => [local.name, value]),
    [['n', 10]],
  );
});

test('the explanation accounts for every condition and everyone who is starved', async () => {
  const sentences = await sentencesOf(`
    var tick, gone: bool
    fair action Tick << tick := not tick >>
    fair action Blinking when tick << gone := true >>
    strong fair action Never(i in 1..2) when gone << gone := false >>
    action Idle << gone := true >>
    process P begin do fair ⟨ not tick -> gone := true ⟩ [] ⟨ tick ⟩ -> skip od end
    property Goes: eventually gone`);
  assert.deepEqual(sentences.toSorted(), [
    'Blinking, P are starved: each could move now and then, and would have to if it were "strong fair".',
    'Idle is starved: it could move all along, and would have to if it were "fair".',
    'Steps 1 to 2 repeat for ever.',
    'This is fair to Never(1), Never(2): none of them can change the state anywhere in the loop.',
    'This is weakly fair to Blinking: it is disabled in the initial state.',
    "This is weakly fair to P's alternative on line 7: it is disabled in the state after step 1.",
    'This is weakly fair to Tick: it moves in step 1.',
  ]);
});

test('of two alternatives with the same effect, the trace takes the marked one', async () => {
  const sentences = await sentencesOf(`
    var x: bool
    process P begin do ⟨ true -> x := not x ⟩ [] fair ⟨ true -> x := not x ⟩ od end
    property Settles: eventually always x`);
  assert.match(sentences[1], /alternative on line 3: it is taken in step [12]/);
});

test('a lasso of a reduced relation is unrolled until it closes in the original', async () => {
  const spec = (count: string) => `
    var x: bool
    var n: 0..2
    fair action Flip << x := not x; n := ${count} >>
    property Settles: eventually always x`;
  const request = requestFor(spec('(n + 1) mod 3'));
  const reduced: TemporalRequest['reduced'] = {
    relation: requestFor(spec('0')).relation,
    project: (state) => state.set(1, 0),
  };
  const [result] = (await checkTemporal({ ...request, reduced })).results;
  assert.equal(result.verdict, 'violated');
  assert.deepEqual(
    statesOf(result.trace).map((state) => state.get(1)),
    [0, 1, 2, 0, 1, 2],
  );
  assert.equal(result.trace.loop?.to, 0);
});

test('a limit leaves a clean result incomplete, and says which', async () => {
  const limits = {
    'max-depth': { maxDepth: 8 },
    'max-states': { maxStates: 9 },
    memory: { memory: 100 },
    timeout: { deadline: 0 },
    interrupted: { signal: AbortSignal.abort() },
  };
  for (const [reason, limit] of Object.entries(limits)) {
    const [{ property, ...result }] = (await outcomeOf(`${COUNTING} property P: eventually x = 9`, limit)).results;
    assert.deepEqual(result, { verdict: 'incomplete', reason }, property.name);
  }
});

test('the check stops at the first violation unless all are wanted', async () => {
  const text = `${COUNTING} property A: always x < 9 property B: eventually x = 9`;
  const verdicts = async (all: boolean) => (await outcomeOf(text, { all })).results.map(({ verdict }) => verdict);
  assert.deepEqual(await verdicts(false), ['violated', 'incomplete']);
  assert.deepEqual(await verdicts(true), ['violated', 'holds']);
});

test('a part of a formula that cannot be evaluated is a run-time error with a shortest trace', async () => {
  const { results, runtimeError } = await outcomeOf(`${COUNTING} property P: eventually 10 div (4 - x) = 0`);
  assert.equal(runtimeError?.trace.steps.length, 4);
  assert.equal(results[0].verdict, 'incomplete');
});

const WORKER = (body: string, rival = '') => `
  var go: bool
  var n: 0..3
  ${rival}
  process W begin ⟨ skip ⟩; asks: ${body} end
  bounded B by W: W@asks ~> W@done`;

test('a bound comes with a run that attains it, on request', async () => {
  const text = WORKER('⟨ skip ⟩; do ⟨ n > 0 -> n := n - 1 ⟩ od', 'action Load when W@asks << n :in 0..3 >>');
  const [plain] = (await outcomeOf(text)).results;
  const [shown] = (await outcomeOf(text, { worstCase: true })).results;
  assert.ok(plain.verdict === 'holds' && shown.verdict === 'holds');
  // The first step, three rounds, and the test that fails.
  assert.deepEqual([plain.bound, plain.worstCase], [5, undefined]);
  assert.equal(
    explainWorstCase(shown.worstCase!, 5),
    'From the state after step 1 on, W takes 5 steps of its own while it waits.',
  );
  assert.equal(shown.worstCase!.trace.steps.length, 7);
});

test('a process without a bound is shown blocked or spinning', async () => {
  assert.deepEqual(await sentencesOf(WORKER('⟨ skip ⟩; await go')), [
    'W waits from the state after step 1 on.',
    'It has no step in the state after step 2, so it cannot reach the goal by itself.',
  ]);
  assert.deepEqual(await sentencesOf(WORKER('do ⟨ not go ⟩ -> skip od')), [
    'W waits from the state after step 1 on.',
    'Step 2 repeats for ever.',
    'W takes 1 step each time and never reaches the goal, so there is no bound.',
  ]);
});

test('a given trace refutes a property only if it is a fair lasso', async () => {
  const { property, trace } = await violationOf(`${COUNTING} property P: always eventually x = 0`);
  const steps = trace.steps.slice(0, 5);
  assert.ok(judgeTrace(property, trace));
  assert.equal(judgeTrace(property, { ...trace, loop: undefined }), undefined);
  assert.equal(judgeTrace(property, { ...trace, steps, loop: { to: 5 } }), undefined);
});
