import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bytes, definition, names, seconds, wholeNumber } from '../../src/cli/flags.js';

test('sizes, times and counts are read as people write them', () => {
  assert.deepEqual(['512MB', '1.5g', '2 GiB', '4096'].map(bytes), [2 ** 29, 1.5 * 2 ** 30, 2 ** 31, 4096]);
  assert.deepEqual(['0.5', '30s', '2m', '1h'].map(seconds), [0.5, 30, 120, 3600]);
  assert.deepEqual(['0', '1,000', '1_000', '5e6'].map(wholeNumber(0)), [0, 1000, 1000, 5e6]);
  assert.deepEqual(definition('S = {x for x in T where x = 1}', { N: '1' }), {
    N: '1',
    S: ' {x for x in T where x = 1}',
  });
  assert.deepEqual(names('B, C', ['A']), ['A', 'B', 'C']);
});

test('nonsense is refused', () => {
  for (const text of ['', '-1', 'many', '512']) assert.throws(() => bytes(text), /Write a size/);
  for (const text of ['', '0', '-1', '1d']) assert.throws(() => seconds(text), /positive/);
  for (const text of ['', '0', '1.5', '0x10', '1e99']) assert.throws(() => wholeNumber(1)(text), /whole number/);
  for (const text of ['N', 'N=', '=3']) assert.throws(() => definition(text), /NAME=EXPR/);
});
