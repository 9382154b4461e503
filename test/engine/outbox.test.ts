import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { SHARES } from '../../src/engine/kernels/hash.js';
import { countFor, Outbox, receiptFor, statesFor } from '../../src/engine/shares/outbox.js';
import { StateSet } from '../../src/engine/shares/state-set.js';
import { range, statesOf, valuesOf } from './states.js';

test('an outbox spreads states evenly and loses none when it fills', () => {
  const outbox = new Outbox(2);
  const values = range(100 * SHARES);
  const received = range(SHARES).map((): number[] => []);
  for (let posted = 0; posted < values.length;) {
    outbox.clear(2 ** 15);
    posted = outbox.post(statesOf(values, 2), posted, values.length);
    const { mail } = outbox;
    received.forEach((list, share) =>
      list.push(...range(countFor(mail, share)).map((i) => statesFor(mail, share)[2 * i + 1])),
    );
  }
  assert.deepEqual(
    received.flat().sort((a, b) => a - b),
    values,
  );
  // Five standard deviations.
  assert.ok(received.every(({ length }) => Math.abs(length - 100) < 50));
});

test('an outbox drops a repeat, but no state that it has not seen, even in used memory', () => {
  for (const words of [2, 6, 40, 70_000]) {
    for (const values of [[0], [1], [0], [2, 0], [0, 1]]) {
      const outbox = new Outbox(words);
      outbox.clear(SHARES * 16 * words);
      const twice = values.flatMap((value) => [value, value]);
      assert.equal(outbox.post(statesOf(twice, words, 0), 0, twice.length), twice.length);
      assert.equal(outbox.count, values.length);
      outbox.close();
    }
  }
});

test('an outbox gives back each new state once, in the order in which it was first posted', () => {
  const rows = fc.array(fc.integer({ min: -2000, max: 2000 }), { maxLength: 6000, size: 'max' });
  const sizes = fc.constantFrom(1, 2 ** 15, 2 ** 20);
  const property = fc.property(fc.constantFrom(2, 4, 40), sizes, rows, (words, bytes, values) => {
    const [outbox, states] = [new Outbox(words), statesOf(values, words)];
    const sets = range(SHARES).map(() => new StateSet(words));
    const collected: number[] = [];
    for (let posted = 0; posted < values.length;) {
      outbox.clear(bytes);
      posted = outbox.post(states, posted, values.length);
      const { mail } = outbox;
      sets.forEach((set, share) =>
        set.add(statesFor(mail, share), countFor(mail, share), undefined, receiptFor(mail, share)),
      );
      outbox.collect((fresh) => collected.push(...valuesOf(fresh, words)));
    }
    outbox.close();
    for (const set of sets) set.clear();
    assert.deepEqual(collected, [...new Set(values)]);
  });
  fc.assert(property, { seed: 8, numRuns: 25 });
});
