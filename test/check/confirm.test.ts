import assert from 'node:assert/strict';
import { test } from 'node:test';
import { confirm } from '../../src/check/confirm.js';
import { CheckerFault } from '../../src/check/faults.js';
import { Judge } from '../../src/check/judge.js';
import { lift } from '../../src/check/lift.js';
import { openSpec } from '../../src/check/open.js';
import { COUNTER, spec } from './specs.js';

const { relation } = openSpec(spec(`${COUNTER} invariant Low: x < 2`));
const [low] = relation.properties;
const along = (...values) =>
  lift(
    relation,
    (state) => Int32Array.of(state.get(0)),
    values.map((x) => Int32Array.of(x)),
  );

test('a path that the interpreter does not have is a fault', () => {
  assert.equal(along(0, 1, 2).steps.length, 2);
  assert.throws(() => along(1, 2), CheckerFault);
  assert.throws(() => along(0, 2), CheckerFault);
});

test('a failure that the interpreter does not see is a fault', () => {
  const judge = new Judge(relation);
  assert.match(confirm(judge, low, { trace: along(0, 1, 2), onStep: false }).explanation.message, /Low is false/);
  assert.throws(() => confirm(judge, low, { trace: along(0, 1), onStep: false }), CheckerFault);
  assert.throws(() => confirm(judge, 'runtime', { trace: along(0, 1), onStep: true }), CheckerFault);
  assert.throws(() => confirm(judge, low), CheckerFault);
});
