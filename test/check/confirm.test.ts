import { Set } from 'immutable';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { confirm } from '../../src/check/confirm.js';
import { CheckerFault } from '../../src/check/faults.js';
import { Judge } from '../../src/check/judge.js';
import { lift } from '../../src/check/lift.js';
import { openSpec } from '../../src/check/open.js';
import { startsWith } from '../../src/check/starts.js';
import { initialOutcomes } from '../../src/interpreter/steps.js';
import { COUNTER, spec } from './specs.js';

const { relation } = openSpec(spec(`${COUNTER} invariant Low: x < 2`));
const [low] = relation.properties;
const pack = (state) => Int32Array.of(state.get(0));
const along = (...values) =>
  lift(
    relation,
    pack,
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

test('known values narrow the initialisation, and never add or lose a state that has them', () => {
  const { relation } = openSpec(
    spec(`var a: array [0..1] of 0..2 := any
      var b: 0..5 :in {a[0], 4}
      init a[1] != 2
      process P[p in 0..1]
        var kept: 0..2 :in {p, 2}
        var changed: 0..2 :in 0..1
      begin changed := changed + 1; << b := kept + changed >> end`),
  );
  const statesOf = (outcomes) => Set(outcomes.filter(({ kind }) => kind === 'step').map(({ state }) => state));
  const all = statesOf(initialOutcomes(relation));
  assert.equal(all.size, 6 * 2 * 4 * 4);
  for (const state of all) {
    const narrowed = statesOf(startsWith(relation, ({ id }) => state.get(id)));
    assert.ok(narrowed.has(state) && narrowed.isSubset(all));
    assert.equal(narrowed.size, 4, 'only `changed` is left open');
  }
  assert.equal(statesOf(startsWith(relation, ({ name }) => (name === 'b' ? 5 : undefined))).size, 0);
});
