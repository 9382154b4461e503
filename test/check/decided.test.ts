import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../../src/check/index.js';
import { property, spec } from './specs.js';

// Each claim is decided within one step, and fails to evaluate where x is 4.
for (const claim of [
  'reachable Early: not a[x]',
  'invariant Early: a[x]',
  "step Early: a[x']",
  'invariant Early: true => a[x]',
]) {
  test(`a later run-time error is found in: ${claim}`, async () => {
    const text = `var x: 0..4  var a: array [0..3] of bool  action Up when x < 4 << x := x + 1 >>  ${claim}`;
    const { result, steps } = property(await check(spec(text), { all: true, deadlock: false }), 'runtime');
    assert.deepEqual([result, steps], ['violated', 4]);
  });
}

test('partial order, which may meet the error before the witness, agrees with the plain search', async () => {
  const text = `var x, y: 0..1
    process P begin a: skip; b: skip; c: << x := 1 >> end
    process Q begin << y := 1 >> end
    reachable R: if x = 1 and y = 0 then 1 div y = 1 else y = 1`;
  for (const reduce of [false, true]) {
    const report = await check(spec(text), { reduce });
    assert.deepEqual([property(report, 'R').steps, property(report, 'runtime').steps], [1, 3]);
  }
});
