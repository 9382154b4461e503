import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as gcl from '../../src/check/index.js';

const SPEC = { path: 'spec.gcl', text: 'const N = 1 final true' };

const CALLS = [
  () => gcl.check(undefined),
  () => gcl.check({ text: SPEC.text }),
  () => gcl.check(SPEC, { only: 'deadlock' }),
  () => gcl.simulate(SPEC, { show: 'N' }),
  () => gcl.induct(42),
  () => gcl.replay(SPEC, { states: [] }),
  () => gcl.sweep(null, { N: [1] }),
  () => gcl.sweep(SPEC, { N: 3 }),
  () => gcl.test('specs'),
  () => gcl.test(['specs'], { scenarios: 'Small' }),
];

test('an argument of the wrong shape is a result, not a rejection', async () => {
  for (const call of CALLS) {
    const { result, diagnostics } = await call();
    assert.deepEqual([result, diagnostics[0].code], ['error', 'bad-option'], String(call));
  }
});
