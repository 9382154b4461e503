import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Check } from '../../src/engine/model.js';
import { compileText, explore } from './explore.js';

test('a state may have more successors than the buffer holds', () => {
  const { model, compiled } = compileText('var x: 0..99999\naction Jump << x :in 0..99999 >>');
  const { successors, labels, ends } = model.expandGraph(new Int32Array(model.words), 0, 1);
  assert.equal(ends[0], 100_000);
  for (const x of [0, 32_767, 32_768, 99_999]) {
    assert.deepEqual([compiled.decode(successors, x * model.words).toJS(), labels[x]], [[x], 0]);
  }
});

test('an endless branch takes back the successors of its own step, and no others', () => {
  const { model } = compileText(`var x: 0..99999
    action Before << x := 1 >>
    action Spin << x :in 0..99999; assert x != 5; do x = 99999 -> skip od >>
    action After << x := 2 >>`);
  const { successors, ends, findings } = model.expand(new Int32Array(model.words), 0, 1);
  assert.deepEqual([ends[0], successors[0], successors[model.words]], [2, 1, 2]);
  assert.deepEqual(findings, [{ index: 0, check: Check.runtime, onStep: true }]);
});

test('a long loop that ends is no error', () => {
  const { states, fired } = explore('var x: 0..1000000\naction Count << do x < 1000000 -> x := x + 1 od >>');
  assert.deepEqual([states, fired.has(Check.runtime)], [[[0], [1_000_000]], false]);
});

test('endless recursion and an endless reach are limits, not errors of the spec', () => {
  for (const condition of ['up(x) > 0', '#(reach n from {x}: {n + 1}) > 0']) {
    const { fired } = explore(`var x: 0..1\ndef up(n: int): int = up(n + 1)\nfinal true\ninvariant I: ${condition}`);
    assert.deepEqual([...fired], [Check.limit]);
  }
});

test('a remembered def is evaluated afresh after a write to what it reads', () => {
  const { states } = explore(`var a: array [0..1] of bool
    var before, after: 0..2
    def total = count i in 0..1: a[i]
    action Set when not a[0] << before := total; a[0] := true; after := total >>`);
  assert.deepEqual(states.at(-1), [[true, false], 0, 1]);
});

test('an invariant that has passed is evaluated afresh when any bit that it reads differs', () => {
  // Each fails for one value of what it reads, and so in three states: one for each value of `unread`.
  const declarations = `var small: array [0..5] of bool
    var unread: 0..2
    var wide: array [0..69] of bool
    var last: bool
    action Step(i in 0..5) << small[i] := not small[i] >>
    action Wide(i in {0, 63, 69}) << wide[i] := not wide[i] >>
    action Last << last := not last >>
    action Idle << unread := (unread + 1) mod 3 >>`;
  const all = 'small[i] and wide[0] and wide[63] and wide[69] and last';
  for (const [condition, check] of [
    [`exists i in 0..5: not (${all})`, Check.firstFree],
    ['exists i in 0..5: small[i] or wide[0] or wide[63] or wide[69] or last', Check.firstFree],
    [`exists k in 0..5: k div (6 - (count i in 0..5: ${all})) >= 0`, Check.runtime],
  ] as const) {
    const { model, packed } = explore(`${declarations}\ninvariant I: ${condition}`);
    const fired = packed.flatMap((state) => model.expand(state, 0, 1).findings.map((finding) => finding.check));
    assert.deepEqual(fired, [check, check, check]);
  }
});

test('a stored state has no unused bits between its words', () => {
  const { model, states } = explore(`var a: array [0..3] of 0..8589934591
    action Set(i in 0..3) << a[i] := 8589934591 - i >>`);
  assert.deepEqual([model.bits, model.words, states.length], [4 * 33, 6, 16]);
  assert.deepEqual(states.at(-1), [[8589934591, 8589934590, 8589934589, 8589934588]]);
});

test('no name from a spec reaches the generated module', () => {
  const { compiled } = compileText('var constructor: bool\naction __proto__ << constructor := true >>');
  const { module } = compiled.image;
  const names = [...WebAssembly.Module.exports(module), ...WebAssembly.Module.imports(module)].map(({ name }) => name);
  assert.deepEqual(names.sort(), ['expand', 'flush', 'found', 'initial', 'memory']);
});
