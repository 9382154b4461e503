import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, replay } from '../../src/check/index.js';
import { codes, COUNTER, LOST_UPDATE, property, spec, verdicts } from './specs.js';

const run = (text, trace, options = {}) =>
  replay(spec(text), { path: 'trace.json', text: JSON.stringify(trace) }, options);
const values = (...xs) => ({ states: xs.map((x) => ({ x })) });

test('each kind of counterexample replays to the same violation', async () => {
  const cases = {
    NoLostUpdate: LOST_UPDATE,
    deadlock: 'var x: 0..2  action Up when x < 2 << x := x + 1 >>',
    runtime: 'var x: 0..2  action Up << x := x + 1 >>',
    assertions: 'var x: 0..2  action Up << x := (x + 1) mod 3; assert x < 2; x := x >>',
    Mine: 'var x: bool  action A << x := not x >>  action B << x := not x >>  step Mine: moved(A)',
    Cut: `${COUNTER} constraint x < 2  invariant Cut: x < 2`,
    Stays: 'var x: bool  action A << x := true >>  property Stays: eventually x',
    Spins: 'var x: 0..2  fair action A << x := 1 - x >>  property Spins: eventually x = 2',
    Waits: 'var x: bool  process P begin do true -> << skip >> od end  bounded Waits by P: not x ~> x',
    Blocked: 'var x: bool  process P begin await x end  final true  bounded Blocked by P: not x ~> x',
  };
  for (const [name, text] of Object.entries(cases)) {
    const found = property(await check(spec(text)), name);
    const replayed = await run(text, found.trace);
    assert.deepEqual([name, verdicts(replayed).trace, verdicts(replayed)[name]], [name, 'holds', 'violated']);
    assert.equal(property(replayed, name).steps, found.steps, name);
  }
});

test('a whole report will do, and brings its constants', async () => {
  const text = `${COUNTER} invariant Low: x < 8`;
  const report = await check(spec(text), { constants: { N: 9 } });
  assert.equal(property(await run(text, report), 'Low').steps, 8);
  assert.equal(verdicts(await run(text, report, { constants: { N: 6 } })).trace, 'violated');
});

test('a trace outlives an edit that moves the lines of its spec', async () => {
  const { trace } = property(await check(spec(LOST_UPDATE)), 'NoLostUpdate');
  const report = await run(`\n\n\n${LOST_UPDATE}`, trace);
  assert.deepEqual([property(report, 'NoLostUpdate').steps, codes(report)], [4, ['stale-trace']]);
  delete trace.states[1]['Adder.pc'];
  assert.deepEqual(codes(await run(LOST_UPDATE, trace)), ['bad-trace']);
});

test('a run of the spec holds, and may repeat a state', async () => {
  const report = await run(`${COUNTER} invariant Low: x < 4  property Ends: eventually x = N`, values(0, 1, 1, 2));
  assert.deepEqual([report.result, report.transitions], ['holds', 2]);
});

test('a step that the spec does not have is named', async () => {
  const jump = property(await run(COUNTER, values(0, 1, 3)), 'trace');
  assert.deepEqual([jump.result, jump.steps], ['violated', 1]);
  assert.match(jump.explanation.message, /from state 1 .* to state 2/);
  assert.match(jump.explanation.notes.join(), /after Up, x is 2, not 3/);
  for (const trace of [values(1), values(0, 77), { ...values(0, 1, 2), loop: 0 }]) {
    assert.equal(verdicts(await run(COUNTER, trace)).trace, 'violated');
  }
});

test('a step by another than the recorded mover is refused', async () => {
  const text = 'var x: 0..1  action Up << x := 1 >>  action Down << x := 0 >>';
  const by = (mover) => run(text, { states: [{ x: 0 }, { x: 1, '#meta': { mover } }] });
  assert.deepEqual([(await by('Up')).result, (await by('Down')).result], ['holds', 'violated']);
});

test('variables that a trace leaves out are inferred, with the steps that change only them', async () => {
  assert.deepEqual(
    [(await run(LOST_UPDATE, values(0, 1, 2))).result, (await run(LOST_UPDATE, values(0, 2))).result],
    ['holds', 'violated'],
  );
  const states = [
    [0, false, false],
    [1, true, false],
    [1, true, true],
  ].map(([x, ...finished]) => ({ x, finished }));
  assert.equal(property(await run(LOST_UPDATE, { states }), 'NoLostUpdate').steps, 4);
});

test('a loop refutes liveness only if it is fair', async () => {
  const text = (fairness) => `var x: 0..2
    action Spin when x < 2 << x := 1 - x >>
    ${fairness} action Leave << x := 2 >>
    property Leaves: eventually x = 2`;
  for (const trace of [
    { ...values(0, 1), loop: 0 },
    { ...values(0, 1, 0), loop: 0 },
  ]) {
    assert.equal(verdicts(await run(text(''), trace)).Leaves, 'violated');
    assert.equal((await run(text('fair'), trace)).result, 'holds');
  }
});
