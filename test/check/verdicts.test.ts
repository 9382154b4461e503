import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../../src/check/index.js';
import { codes, COUNTER, ENDLESS, folderWith, LOST_UPDATE, property, spec, verdicts } from './specs.js';

const counter = (more, options = {}) => check(spec(COUNTER + more), options);

test('a spec that holds is counted, and the built-in checks are listed', async () => {
  const report = await counter('invariant InRange: x <= N  property Ends: eventually x = N');
  assert.deepEqual([report.result, report.states, report.transitions, report.depth], ['holds', 6, 5, 5]);
  assert.deepEqual(verdicts(report), { InRange: 'holds', deadlock: 'holds', runtime: 'holds', Ends: 'holds' });
});

test('the first violation leaves the rest undecided', async () => {
  const report = await counter('invariant Late: x < 4  invariant Early: x < 2  property Ends: eventually x = N');
  assert.equal(report.result, 'violated');
  assert.equal(property(report, 'Early').steps, 2);
  for (const name of ['Late', 'Ends', 'deadlock', 'runtime']) assert.equal(verdicts(report)[name], 'incomplete');
});

test('with all, each property is decided and has its own shortest trace', async () => {
  const report = await counter('invariant Late: x < 4  invariant Early: x < 2  property Ends: eventually x = N', {
    all: true,
  });
  assert.deepEqual([property(report, 'Early').steps, property(report, 'Late').steps], [2, 4]);
  assert.equal(verdicts(report).Ends, 'holds');
});

test('partial order does not lengthen a trace', async () => {
  const text = `var x: 0..1
    process Busy var n: 0..9 begin do n < 9 -> tick: n := n + 1 od end
    process Writer begin << x := 1 >> end
    invariant Zero: x = 0
    reachable One: x = 1`;
  for (const all of [false, true]) {
    const report = await check(spec(text), { all });
    assert.deepEqual([property(report, 'Zero').steps, property(report, 'One').steps], [1, 1]);
  }
});

test('a trace under symmetry has true names', async () => {
  const report = await check(
    spec(`type P = symmetric 3
      var level: array [P] of 0..2
      action Raise(p in P) when level[p] < 2 << level[p] := level[p] + 1 >>
      invariant Low: forall p in P: level[p] < 2`),
  );
  const movers = property(report, 'Low')
    .trace.states.slice(1)
    .map((state) => state['#meta'].mover);
  assert.equal(movers.length, 2);
  assert.equal(movers[0], movers[1]);
  assert.ok(report.reductions.includes('symmetry'));
});

test('only, a scenario and no-deadlock choose the properties', async () => {
  const text = `const N = 1  var x: 0..3  action Up when x < N << x := x + 1 >>
    invariant A: x < 2  invariant B: x < 9
    scenario Two with N = 2 expect A violated`;
  assert.deepEqual(verdicts(await check(spec(text), { only: ['B'] })), { B: 'holds', runtime: 'holds' });
  assert.deepEqual(verdicts(await check(spec(text), { only: ['runtime'] })), { runtime: 'holds' });
  assert.equal((await check(spec(text), { deadlock: false })).result, 'holds');
  assert.equal(property(await check(spec(text)), 'deadlock').steps, 1);
  const scenario = await check(spec(text), { scenario: 'Two' });
  assert.deepEqual(
    scenario.properties.map(({ name }) => name),
    ['A', 'runtime'],
  );
  assert.equal(scenario.result, 'violated');
  assert.equal((await check(spec(text), { scenario: 'Two', constants: { N: 1 } })).result, 'holds');
  assert.deepEqual(codes(await check(spec(text), { only: ['C'] })), ['unknown-property']);
});

test('a reachable holds by its witness, and is violated only after a full search', async () => {
  assert.equal(property(await counter('reachable Three: x = 3'), 'Three').steps, 3);
  assert.equal(verdicts(await counter('reachable Never: x > N')).Never, 'violated');
  assert.equal(verdicts(await counter('reachable Four: x = 4', { maxDepth: 3 })).Four, 'incomplete');
  assert.equal(verdicts(await counter('reachable Four: x = 4  constraint x < 3')).Four, 'incomplete');
});

test('a constraint bounds safety and leaves liveness open', async () => {
  const report = await counter('constraint x < 3  invariant Low: x < 4  property Ends: eventually x = N');
  assert.deepEqual(verdicts(report), { Low: 'holds', deadlock: 'holds', runtime: 'holds', Ends: 'incomplete' });
  assert.deepEqual([report.states, report.constrained], [3, true]);
  assert.equal(property(await counter('constraint x < 3  invariant Low: x < 3'), 'Low').steps, 3);
});

test('no limit gives a false holds', async () => {
  const interrupt = new AbortController();
  setTimeout(() => interrupt.abort(), 100);
  for (const limit of [{ signal: interrupt.signal }, { maxStates: 50 }, { maxDepth: 3 }, { timeout: 0.05 }]) {
    const report = await check(spec(ENDLESS), { ...limit, only: ['Small', 'deadlock'], workers: 1 });
    assert.deepEqual(verdicts(report), { Small: 'incomplete', deadlock: 'incomplete', runtime: 'incomplete' });
    assert.ok(report.stopped);
  }
});

test('a limit that is not passed changes nothing', async () => {
  assert.equal((await counter('', { maxDepth: 5 })).result, 'holds');
  assert.equal((await counter('', { maxStates: 6 })).result, 'holds');
  assert.equal(property(await counter('invariant Low: x < 3', { maxDepth: 3 }), 'Low').steps, 3);
});

test('recursion past the limit is nobody’s error and decides nothing', async () => {
  const report = await counter('def down(n: int): bool = down(n + 1)  invariant Deep: x < 3 or down(0)');
  assert.equal(report.result, 'incomplete');
  assert.equal(verdicts(report).Deep, 'incomplete');
});

test('a failing step counts, and its state has the values when it broke off', async () => {
  const report = await check(spec('var x: 0..2  var y: 0..9  action Up << y := y + 1; x := x + 1; y := y + 1 >>'));
  const { steps, trace, explanation } = property(report, 'runtime');
  assert.equal(steps, 3);
  assert.deepEqual([trace.states[3].x, trace.states[3].y], [{ '#bigint': '2' }, { '#bigint': '5' }]);
  assert.match(explanation.message, /x would be 3/);
});

test('an assert fails where it stands, even if the step would go on or block', async () => {
  for (const rest of ['x := 2', 'await false']) {
    const report = await check(spec(`var x: 0..2  action A << x := 1; assert x = 0; ${rest} >>`), { deadlock: false });
    const { steps, trace } = property(report, 'assertions');
    assert.deepEqual([steps, trace.states[1].x], [1, { '#bigint': '1' }]);
  }
});

test('after a run-time error nothing is said to hold, but violations still count', async () => {
  const text = `var x: 0..3  var a: array [0..1] of bool
    action Up when x < 3 << x := x + 1 >>  final x = 3
    invariant Faulty: not a[x]  invariant Low: x < 3  reachable Two: x = 2  reachable Never: a[0]`;
  const report = await check(spec(text), { all: true });
  assert.deepEqual(verdicts(report), {
    Faulty: 'incomplete',
    Low: 'violated',
    Two: 'holds',
    Never: 'incomplete',
    deadlock: 'incomplete',
    runtime: 'violated',
  });
  assert.equal(property(report, 'runtime').steps, 2);
});

test('a failure before any step has a trace of no steps', async () => {
  const cases = {
    deadlock: 'var x: bool',
    Bad: 'var x: bool  invariant Bad: x',
    runtime: 'var x: 0..1  process P var y: 0..1 begin y := y + 2; << x := y >> end',
    assertions: 'var x: 0..1  process P var y: 0..1 begin assert y = 1; << x := y >> end',
  };
  for (const [name, text] of Object.entries(cases)) {
    const { result, steps } = property(await check(spec(text), { all: true }), name);
    assert.deepEqual([name, result], [name, 'violated']);
    assert.ok(steps <= (name === 'assertions' ? 1 : 0));
  }
});

test('no initial state is an error', async () => {
  for (const text of ['var x: bool  init x', 'var x: bool  constraint x']) {
    const report = await check(spec(text));
    assert.deepEqual([report.result, codes(report)], ['error', ['no-initial-state']]);
  }
});

test('a premise that is never true is warned of', async () => {
  const vacuous = await counter(`invariant A: forall i in 0..1: x + i > 9 => false
    step B: x' < x => false
    invariant C: x = 3 => x > 0
    step D: x' = 3 => x = 2`);
  assert.equal(vacuous.result, 'holds');
  assert.deepEqual(
    vacuous.diagnostics.map(({ code, message }) => [code, message[0]]),
    [
      ['vacuous-premise', 'A'],
      ['vacuous-premise', 'B'],
    ],
  );
  assert.deepEqual(codes(await counter('invariant C: x = 3 => x > 0', { maxDepth: 1 })), []);
});

test('so is a refinement whose mapping never changes', async (t) => {
  const concrete = (x) => `var y: 0..5  action Up << y := min(y + 1, 5) >>  refines R: "counter.gcl" with x = ${x}`;
  const files = { 'counter.gcl': COUNTER, 'still.gcl': concrete('y div 6'), 'late.gcl': concrete('y div 5') };
  const folder = folderWith(t, files);
  const [still, late] = [await check(`${folder}/still.gcl`), await check(`${folder}/late.gcl`)];
  assert.deepEqual([still.result, codes(still)], ['holds', ['vacuous-premise']]);
  assert.deepEqual([late.result, codes(late)], ['holds', []]);
});

test('coverage lists what is never taken', async () => {
  const text = `var x: 0..1
    action Flip << if x = 0 -> x := 1 [] x = 1 -> x := 0 [] x > 1 -> skip fi >>
    action Never when x > 1 << skip >>`;
  const { neverTaken } = await check(spec(text), { coverage: true });
  assert.deepEqual(neverTaken.map(({ kind, line }) => [kind, line]).sort(), [
    ['action', 3],
    ['alternative', 2],
  ]);
});

test('an explanation gives the quantifier and the deciding parts', async () => {
  const text = `var a: array [0..2] of 0..5
    action Up when a[1] < 5 << a[1] := a[1] + 1 >>
    invariant Low: forall i in 0..2: a[i] >= 0 and a[i] < 2`;
  const { bindings, parts } = property(await check(spec(text)), 'Low').explanation;
  assert.deepEqual(bindings, [{ name: 'i', value: '1' }]);
  assert.deepEqual(
    parts.slice(-2).map(({ name, value }) => [name, value]),
    [
      ['a[i] < 2', 'false'],
      ['a[i]', '2'],
    ],
  );
  assert.ok(!parts.some(({ name }) => name === 'a[i] >= 0'));
});

test('an explanation does not list a huge range', async () => {
  const { parts } = property(await counter('invariant Far: x in x + 1..4294967296'), 'Far').explanation;
  assert.deepEqual(
    parts.map(({ name, value }) => [name, value]),
    [
      ['x', '0'],
      ['x + 1', '1'],
    ],
  );
});

test('show adds a value to each state, and a wrong expression is an error', async () => {
  const { trace } = property(await check(spec(LOST_UPDATE), { show: ['x + 10'] }), 'NoLostUpdate');
  assert.deepEqual(
    trace.states.map((state) => state['#meta'].shown['x + 10']),
    ['10', '10', '10', '11', '11'],
  );
  assert.equal((await check(spec(LOST_UPDATE), { show: ['y'] })).result, 'error');
});

test('bad input is a result, not a rejection', async () => {
  assert.deepEqual(codes(await check('no such file.gcl')), ['cannot-read']);
  const { result, diagnostics } = await check(spec('var x: bool\ninvariant A: y'));
  assert.deepEqual(
    [result, diagnostics[0].file, diagnostics[0].line, diagnostics[0].column],
    ['error', 'spec.gcl', 2, 14],
  );
});
