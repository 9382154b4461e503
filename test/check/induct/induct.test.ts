import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError } from '../../../src/check/faults.js';
import { inductSpec } from '../../../src/check/induct/induct.js';
import type { InductOptions } from '../../../src/check/options.js';
import { load } from '../../random/specs.js';

async function induct(text: string, options: InductOptions = {}) {
  const result = await inductSpec(load(text), options);
  const failed = result.properties.filter(({ result }) => result === 'violated');
  const failures = failed.map(({ name, trace }) => `${name}: ${trace?.steps[0]?.mover.name ?? 'start'}`);
  return { ...result, failures, trace: failed[0]?.trace };
}

const COUNTER = `var x: 0..7
  action Add when x < 6 << x := x + 2 >>
  invariant NotFive: x != 5
  invariant Even: x mod 2 = 0`;

test('an invariant that holds need not be inductive, and another may make it so', async () => {
  const alone = await induct(COUNTER, { only: ['NotFive'] });
  assert.deepEqual(alone.failures, ['NotFive: Add']);
  assert.deepEqual([alone.trace?.initial.toArray(), alone.trace?.steps[0].state.toArray()], [[3], [5]]);
  const together = await induct(COUNTER);
  assert.deepEqual([together.result, together.states, together.transitions], ['holds', 4, 3]);
});

test('the initial states must satisfy the invariants', async () => {
  const { failures } = await induct('var x: 0..3 :in {0, 1}  action Idle << skip >>  invariant Zero: x = 0');
  assert.deepEqual(failures, ['Zero: start']);
  await assert.rejects(induct('var x: bool  init x  action Idle << skip >>  invariant I: x'), /no initial state/);
});

test('an invariant is not said to hold on the strength of one that fails', async () => {
  const text = `var x, y: bool  action Set << x := true >>  action Copy << y := x >>
    invariant X: not x  invariant Y: not y`;
  const { properties } = await induct(text, { all: true });
  assert.deepEqual(
    properties.map(({ result }) => result),
    ['violated', 'incomplete', 'incomplete'],
  );
});

test('a state in which an invariant cannot be evaluated does not satisfy it', async () => {
  const data = 'var i: 0..3  var a: array [0..1] of bool  invariant Clear: not a[i]';
  const safe = await induct(`${data} action Stay when i > 1 << i := 0; a[0] := true >>`);
  assert.deepEqual([safe.result, safe.states], ['holds', 4]);
  assert.deepEqual((await induct(`${data} action Leave << i := 2 >>`)).failures, ['runtime: Leave']);
});

test('a step must not fail at run time', async () => {
  const text = 'var x: 0..3  action Add when x != 2 << x := x + 1 >>  invariant Any: x >= 0  invariant Low: x <= 2';
  assert.deepEqual((await induct(text, { only: ['Any'] })).failures, ['runtime: Add']);
  assert.equal((await induct(text)).result, 'holds');
});

test('assertions are invariants: they are assumed where they stand, and others may break them', async () => {
  const text = (other: string) => `var x: 0..2
    process P begin << x := 1 >>; { Positive: x > 0 } << assert x != 0 >> end
    action Other << ${other} >>`;
  assert.equal((await induct(text('x := 2'))).result, 'holds');
  assert.deepEqual((await induct(text('x := 2'), { only: ['assertions'] })).failures, ['assertions: P']);
  assert.deepEqual((await induct(text('x := 0'))).failures, ['Positive: Other']);
});

test('only what a state can hold is tried: no unused slot, dead code or variable out of scope', async () => {
  const text = `const NEVER = false  var x: bool
    procedure wait() var t: 0..2 begin here: t := (t + 1) mod 3 end
    process P[p in {0, 2}] begin
      start: if NEVER -> unused: << x := true >> [] else -> wait() fi
    end
    invariant Unset: not x`;
  // Each of the two is at start, at done, or in the procedure with one of three values.
  const { result, states } = await induct(text, { reduce: false });
  assert.deepEqual([result, states], ['holds', 25]);
});

test('a loop counter and a parameter take only the values that the code gives them', async () => {
  const text = `type S = symmetric 2  var a: array [1..3] of bool  var seen: set of S
    procedure note(s: S) begin << seen := seen union {s} >> end
    process P[p in S] begin start: for i in {1, 3} do << a[i] := true >> od; note(p) end
    invariant Middle: not a[2]`;
  assert.equal((await induct(text)).result, 'holds');
});

test('conjuncts prune: 2^60 states are not walked', async () => {
  const text = `var a: array [0..59] of bool
    action Raise(i in 0..59) when i = 0 or a[i - 1] << a[i] := true >>
    invariant Prefix: forall i in 1..59: a[i] => a[i - 1]`;
  const { result, states } = await induct(text);
  assert.deepEqual([result, states], ['holds', 61]);
});

test('states outside a constraint are not stepped from', async () => {
  const text = 'var x: 0..7  action Add << x := x + 1 >>  invariant Low: x < 7  constraint x < 4';
  const { result, states, constrained } = await induct(text);
  assert.deepEqual([result, states, constrained], ['holds', 4, true]);
});

test('limits give incomplete, even while every state is being pruned', async () => {
  assert.equal((await induct(COUNTER, { maxStates: 3 })).result, 'incomplete');
  assert.equal((await induct(COUNTER, { maxStates: 4 })).result, 'holds');
  const haystack = 'var a: array [0..59] of bool  action Idle << skip >>  invariant None: (count i in 0..59: a[i]) = 0';
  assert.equal((await induct(haystack, { timeout: 0.2 })).stopped, 'the time ran out');
  assert.equal((await induct(haystack, { signal: AbortSignal.timeout(50) })).stopped, 'the run was interrupted');
  const vast = await induct('var x: 0..1000000000000  action Idle << skip >>  invariant I: x >= 0');
  assert.deepEqual([vast.result, vast.stopped], ['incomplete', 'x has too many values to try them all']);
});

test('only invariants can be chosen, and there must be one', async () => {
  const codeOf = (code: string) => (error: unknown) =>
    error instanceof InputError && error.diagnostics[0].code === code;
  await assert.rejects(induct(`${COUNTER} reachable Four: x = 4`, { only: ['Four'] }), codeOf('not-an-invariant'));
  await assert.rejects(induct('var x: bool  action Idle << skip >>'), codeOf('no-invariant'));
});
