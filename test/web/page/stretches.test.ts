import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { foldsOf } from '../../../src/web/page/stretches.js';

/** `!` is a step that matters. A fold comes back in brackets. */
function folded(turn) {
  return foldsOf(0, turn.length - 1, (i) => turn[i] === '!')
    .map(({ first, last, value }) => (value === 'fold' ? `[${turn.slice(first, last + 1)}]` : turn[first]))
    .join('');
}

test('a short turn is shown whole', () => assert.equal(folded('......'), '......'));

test('steps that matter stay out of the folds', () => assert.equal(folded('....!..!...'), '[....]!..![...]'));

test('a long row of steps that all matter keeps its ends', () => assert.equal(folded('!'.repeat(10)), '!!![!!!!]!!!'));

test('folding loses and repeats no step', () => {
  const turns = fc.string({ unit: fc.constantFrom('.', '!'), minLength: 1, maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(turns, (turn) => folded(turn).replace(/[[\]]/g, '') === turn),
    { seed: 1 },
  );
});
