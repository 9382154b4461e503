import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { FAULTS } from './faults.js';

test('each fault of `npm run faults` still has its one place in the source, and its test', () => {
  const stale = FAULTS.filter(
    ({ file, right, caughtBy }) =>
      !existsSync(caughtBy) || !existsSync(file) || readFileSync(file, 'utf8').split(right).length !== 2,
  );
  assert.deepEqual(stale, []);
});
