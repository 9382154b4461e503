import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textOf } from '../../../src/core/source.js';
import { outcomeOf } from './specs.js';

const FAIR = `
  var x: 0..9
  fair process P begin do ⟨ x < 3 -> x := x + 1 ⟩ od end`;

async function vacuousPremises(declaration: string, more = {}) {
  const { warnings } = await outcomeOf(`${FAIR} ${declaration}`, more);
  return warnings.map(({ code, span }) => `${code}: ${textOf(span!)}`);
}

test('a premise that is never true is pointed out', async () => {
  assert.deepEqual(await vacuousPremises('property A: x = 7 ~> x = 0'), ['vacuous: x = 7']);
  assert.deepEqual(await vacuousPremises('property A: always (x = 7 => eventually x = 0)'), ['vacuous: x = 7']);
  assert.deepEqual(await vacuousPremises('property A: forall n in 7..8: always (x = n => x = 0)'), ['vacuous: x = n']);
  assert.deepEqual(await vacuousPremises('bounded A by P: x = 7 ~> x = 0'), ['vacuous: x = 7']);
});

test('so is one that is false at the start, or of every fair behaviour', async () => {
  assert.deepEqual(await vacuousPremises('property A: x = 2 => eventually x = 0'), ['vacuous: x = 2']);
  assert.deepEqual(await vacuousPremises('property A: (always x < 3) => eventually x = 9'), ['vacuous: x < 3']);
});

test('so is a property of no instances', async () => {
  const { warnings } = await outcomeOf(`${FAIR} property A: forall n in 1..0: eventually x = n`);
  assert.deepEqual(
    warnings.map(({ message }) => message),
    ['A holds vacuously: it ranges over nothing'],
  );
});

test('a premise that is true somewhere, or may be, draws no warning', async () => {
  assert.deepEqual(await vacuousPremises('property A: forall n in 2..8: x = n ~> x = 3'), []);
  assert.deepEqual(await vacuousPremises('property A: (always x = 3) ~> x = 3'), []);
  assert.deepEqual(await vacuousPremises('property A: x = 3 ~> x = 3', { maxDepth: 1 }), []);
});

test('liveness that fails with no fairness declared says what fairness would do', async () => {
  const advice = async (formula: string) => {
    const { warnings } = await outcomeOf(`
      var tick, caught: bool
      action Tick << tick := not tick >>
      action Catch when tick << caught := true >>
      property A: ${formula}`);
    return warnings.map(({ code, suggestion }) => `${code}: ${suggestion}`).join();
  };
  assert.equal(await advice('eventually tick'), 'no-fairness: it holds if every process and action is "fair"');
  assert.equal(await advice('eventually caught'), 'no-fairness: it holds if every process and action is "strong fair"');
  assert.match(await advice('eventually always tick'), /^no-fairness: it also fails/);
  assert.equal(await advice('always not tick'), '');
});

test('a spec that declares some fairness draws no such warning', async () => {
  const { results, warnings } = await outcomeOf(
    `${FAIR} action Jump when x = 3 << x := 9 >> property A: eventually x = 9`,
  );
  assert.deepEqual([results[0].verdict, warnings], ['violated', []]);
});
