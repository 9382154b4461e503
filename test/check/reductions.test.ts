import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { checkSpec } from '../../src/check/check.js';
import type { CheckOptions } from '../../src/check/options.js';
import type { CheckResult } from '../../src/check/result.js';
import { load } from '../random/specs.js';

const summary = ({ properties }: CheckResult) =>
  Object.fromEntries(
    properties.map(({ name, kind, result, trace }) => [
      name,
      trace && kind !== 'property' ? `${result} in ${trace.steps.length}` : result,
    ]),
  );

/** Checks with and without reductions, and asserts that both give what is expected of the properties named. */
async function both(text: string, expected: Record<string, string>, options: CheckOptions = {}) {
  const spec = load(text);
  const run = (reduce: boolean) => checkSpec(spec, { all: true, deadlock: false, workers: 1, ...options, reduce });
  const [plain, reduced] = [await run(false), await run(true)];
  assert.deepEqual(summary(plain), { ...summary(plain), ...expected });
  assert.deepEqual(summary(reduced), summary(plain));
  return { plain, reduced, warnings: reduced.diagnostics.filter(({ code }) => code === 'symmetry-off') };
}

describe('dead variables', () => {
  const reader = `var x: 0..3 := any
    process P var v: 0..3 begin a: << v := x >>; b: << x := v; x := 0 >>; c: skip end`;

  test('a value that is never read again is forgotten', async () => {
    const { plain, reduced } = await both(reader, { runtime: 'holds' });
    // Four values at each of a, b, c and done; at the last two they differ in v alone.
    assert.deepEqual([plain.states, reduced.states, reduced.reductions], [16, 10, ['dead variables']]);
  });

  test('a read by a property keeps it only where the read can happen', async () => {
    const guarded = await both(`${reader} invariant I: P@c => P.v < 3`, { I: 'violated in 2' });
    assert.equal(guarded.reduced.states, 13);
    const viaDef = await both(`${reader} def here = P@c def low = P.v < 3 invariant I: not here or low`, {
      I: 'violated in 2',
    });
    assert.equal(viaDef.reduced.states, 13);
    const anywhere = await both(`${reader} reachable R: P.v = 3 and P@done`, { R: 'holds in 3' });
    assert.equal(anywhere.reduced.states, 16);
  });

  test('a guard says nothing of the next state, nor of another member', async () => {
    await both(`${reader} step S: P@c => P.v' < 3`, { S: 'violated in 3' });
    const family = `process Q[i in 0..1] var v: bool begin a: v := true; b: skip end
      invariant I: forall i, j in 0..1: Q[i]@a => not (Q[j].v and Q[j]@done)`;
    await both(family, { I: 'violated in 2' });
  });

  test("a constraint, an assertion and another process's await keep it", async () => {
    const { reduced } = await both(`${reader} constraint not (P.v = 3 and P@done)`, { runtime: 'holds' });
    assert(reduced.constrained);
    await both(`process P var v: bool begin a: v := true; { A: not v } skip end`, { A: 'violated in 1' });
    await both(`${reader} process W begin await P.v = 3 and P@done end reachable R: W@done`, { R: 'holds in 4' });
  });

  test('a write to one element, or on one branch, does not kill it', async () => {
    const text = (write: string) => `var c: bool
      process P var v: array [0..1] of bool begin a: v[0] := true; b: << ${write} >>; d: assert v[0] end`;
    for (const write of [
      'v[1] := true',
      'if c -> v := [false, false] [] else -> skip fi',
      'for i in {j for j in 0..1 where c} do v := [false, false] od',
    ]) {
      await both(text(write), { assertions: 'holds' });
    }
  });

  test('a step that changes only a dead variable is still a step', async () => {
    const spinner = `var x: bool
      fair process P var v: bool begin do << true -> v :in {true, false} >> [] << true -> x := true >> od end`;
    await both(`${spinner} property Ends: eventually x`, { Ends: 'violated' });
    await both(`${spinner} step Moves: x' != x`, { Moves: 'violated in 1' });
  });

  test('a variable whose first value would single out a member is left alone', async () => {
    const text = `type S = symmetric 3 process P var s: S := any begin a: skip end`;
    const { reduced } = await both(text, { runtime: 'holds' });
    assert.deepEqual([reduced.states, reduced.reductions], [2, ['symmetry']]);
  });
});

describe('symmetry', () => {
  test('two-phase commit with 5 managers has 314 states', async () => {
    const text = `type RM = symmetric 5
      type Phase = enum { working, prepared, committed, aborted }
      var rm: array [RM] of Phase  var tm: Phase  var heard, announced: set of RM  var decisions: set of Phase
      action Prepare(r in RM) when rm[r] = working << rm[r] := prepared; announced := announced union {r} >>
      action GiveUp(r in RM) when rm[r] = working << rm[r] := aborted >>
      action Hear(r in RM) when tm = working and r in announced << heard := heard union {r} >>
      action Decide(d in {committed, aborted}) when tm = working and (d = committed => heard = RM)
        << tm, decisions := d, decisions union {d} >>
      action Obey(r in RM) << rm[r] :in decisions >>
      invariant Consistent: not exists a, b in RM: rm[a] = committed and rm[b] = aborted
      step Irrevocable: forall r in RM: rm[r] >= committed => rm[r]' = rm[r]
      reachable AllCommit: forall r in RM: rm[r] = committed`;
    const { plain, reduced } = await both(text, {
      Consistent: 'holds',
      Irrevocable: 'holds',
      AllCommit: 'holds in 16',
    });
    assert.deepEqual([plain.states, reduced.states], [8832, 314]);
  });

  const token = (size: number) => `type S = symmetric ${size}  var holder: S := any  var passes: 0..3
    fair action Pass(s in S) when s != holder or #S = 1 << holder := s; passes := min(passes + 1, 3) >>`;

  test('traces replay where a variable stores a member, and with a type of one member', async () => {
    for (const size of [1, 2, 3]) await both(`${token(size)} invariant Few: passes < 3`, { Few: 'violated in 3' });
  });

  test('a step that only renames members is a step', async () => {
    await both(`${token(2)} step Counted: passes' > passes`, { Counted: 'violated in 4' });
  });

  test('a temporal property about one member has the verdict that it has unreduced', async () => {
    const text = `type S = symmetric 3  var holder: S := any  fair action Pass << holder :in S minus {holder} >>
      property Each: forall s in S: always eventually holder = s
      property Leaves: forall s in S: always eventually holder != s`;
    await both(text, { Each: 'violated', Leaves: 'holds' });
  });

  test('a procedure may keep a member across a resting point', async () => {
    const text = `type S = symmetric 3  var inside: set of S
      procedure visit(s: S) begin << inside := inside union {s} >>; << inside := inside minus {s} >> end
      process P[p in S] begin start: visit(p) end
      invariant Few: #inside < 3`;
    const { reduced, warnings } = await both(text, { Few: 'violated in 6' });
    assert.deepEqual([reduced.reductions.includes('symmetry'), warnings], [true, []]);
  });

  const loop = (body: string) => `type S = symmetric 3
    var on, copy: array [S] of bool  var n: 0..3  var last: S?  var chosen: set of S  var found: bool
    procedure add(s: S) var t: S? begin t := s; chosen := chosen union {t} end
    action Flip(s in S) << on[s] := not on[s] >>
    action Walk when n = 0 << for s in S do ${body} od >>`;

  for (const body of [
    'copy[s] := on[s]; on[s] := false',
    'if on[s] -> n := n + 1 [] else -> skip fi',
    'if on[s] -> add(s) [] else -> skip fi',
    'if on[s] -> found := true [] else -> skip fi',
    'found := found or on[s]',
    'copy[s] :in {true, false}',
  ]) {
    test(`stays on for: ${body}`, async () => {
      const { plain, reduced, warnings } = await both(loop(body), { runtime: 'holds' });
      assert.deepEqual(warnings, []);
      assert(reduced.states < plain.states);
    });
  }

  for (const body of [
    'if on[s] -> last := s [] else -> skip fi',
    'found := on[s]',
    'if on[s] -> found := true [] else -> found := false fi',
    'if on[s] and n = 0 -> n := n + 1; copy[s] := true [] else -> skip fi',
    'if on[s] -> n := n + 1 [] else -> n := n - 1 fi',
    'n := n + (if on[s] then 1 else -1)',
    'on[s] := exists t in S: t != s and on[t]',
    'await on[s] or copy[s]; assert on[s]',
    'await on[s]; copy[s] := 1 div n = 1',
    'found := found or 1 div (if on[s] then 1 else 0) = 1',
  ]) {
    test(`goes off, with a warning, for: ${body}`, async () => {
      const { reduced, warnings } = await both(loop(body), {});
      assert.deepEqual([reduced.reductions, warnings.length], [[], 1]);
      assert.match(warnings[0].message, /order of S/);
    });
  }

  test('goes off where the rounds store like constants in a whole and in its part', async () => {
    const text = `type S = symmetric 2
      var on: array [S] of bool  var a: array [0..1] of seq [2] of seq [1] of bool  var walked: bool
      action Set(s in S) when not walked << on[s] := true >>
      action Walk when (count s in S: on[s]) = 1
        << walked := true; for s in S do if on[s] -> a := [[], []] [] else -> a[0] := [[], []] fi od >>
      reachable WholeLast: walked and #a[0] = 0
      reachable PartLast: walked and #a[0] = 2`;
    await both(text, { WholeLast: 'holds in 2', PartLast: 'holds in 2' });
  });

  test('goes off for a loop that rests, and for a sum that may overflow in one order only', async () => {
    const data = 'type S = symmetric 3  var on: array [S] of bool';
    const resting = await both(`${data} process P begin for s in S do << on[s] := true >> od end`, {
      runtime: 'holds',
    });
    const sum = `${data} action Flip(s in S) when (count t in S: on[t]) = 0 and #S > 0 << on[s] := true >>
      invariant I: (exists s in S: on[s]) => (sum s in S: if on[s] then -9007199254740991 else 9007199254740991) > 0`;
    const overflowing = await both(sum, { runtime: 'violated in 1' });
    assert.deepEqual([resting.warnings.length, overflowing.warnings.length], [1, 1]);
  });
});

describe('partial order', () => {
  test('two withdrawals that each read the balance and then write it still race', async () => {
    const text = `var balance: 0..2 := 2
      process Withdraw[p in 0..1] var seen: 0..2 begin
        think: skip; read: << seen := balance >>; count: seen := seen - 1; write: << balance := seen >>
      end
      invariant Exact: (forall p in 0..1: Withdraw[p]@done) => balance = 0`;
    const { reduced } = await both(text, { Exact: 'violated in 8' });
    assert(reduced.reductions.includes('partial order'));
  });

  const workers = (body: string) => `var slot: array [0..2] of 0..3
    process W[p in 0..2] begin a: ${body}; b: ${body}; c: ${body} end`;

  test('processes that each keep to their own element run one after another', async () => {
    const { plain, reduced } = await both(
      workers('<< slot[p] := slot[p] + 1 >>'),
      { deadlock: 'holds' },
      { deadlock: true },
    );
    assert.deepEqual([plain.states, reduced.states], [64, 10]);
  });

  test('an index is followed through the names that let gives it', async () => {
    const body = (index: string) => `<< let i = ${index}; let j = i; slot[p] := min(3, slot[j] + 1) >>`;
    const own = await both(workers(body('p')), { runtime: 'holds' });
    const next = await both(workers(body('(p + 1) mod 3')), { runtime: 'holds' });
    assert.deepEqual([own.reduced.states, next.reduced.reductions], [10, []]);
  });

  test("not where one reads its neighbour's, a property looks on, or paths must be short", async () => {
    const own = workers('<< slot[p] := slot[p] + 1 >>');
    const runs = [
      await both(workers('<< slot[p] := min(3, slot[(p + 1) mod 3] + 1) >>'), {}),
      await both(`${own} reachable R: slot = [1, 2, 1]`, { R: 'holds in 4' }),
      await both(`${own} reachable R: forall p in 0..2: W[p]@{b, done}`, { R: 'holds in 3' }),
      await both(`${own} step S: slot' != slot`, { S: 'holds' }),
      await both(own, {}, { maxDepth: 20 }),
      await both(own, {}, { coverage: true }),
    ];
    for (const { reduced } of runs) assert(!reduced.reductions.includes('partial order'));
  });

  test('a private loop does not put the others off for ever', async () => {
    const text = `var x: bool
      process Spinner begin a: skip; b: skip; goto a end
      process Setter begin << x := true >> end
      invariant Unset: not x`;
    const { reduced } = await both(text, { Unset: 'violated in 1' });
    assert(reduced.reductions.includes('partial order'));
  });

  test('a private step that blocks or fails does not hide the others', async () => {
    for (const step of ['await v = 1', 'v := v + 2']) {
      const text = `var x: bool  process P var v: 0..1 begin a: ${step} end
        process Setter begin << x := true >> end  invariant Unset: not x`;
      await both(text, { Unset: 'violated in 1' });
    }
  });

  test('a step that looks where another process rests is not hurried', async () => {
    const text = `process P begin a: skip end
      process W var late: bool begin
        << if true -> await P@a [] true -> await P@done; late := true fi >>;
        b: assert not late
      end`;
    await both(text, { assertions: 'violated in 3' });
  });

  test('a move that another process waits on is not hurried', async () => {
    const text = `process P begin a: skip; b: skip end  process W begin await P@a end  reachable Seen: W@done`;
    await both(text, { Seen: 'holds in 1' });
  });
});
