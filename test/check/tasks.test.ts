import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { runTask } from '../../src/check/tasks.js';
import { COUNTER, folderWith, spec } from './specs.js';

test('a task cannot name a folder for the worker to write in', async (t) => {
  const store = folderWith(t);
  const { states } = await runTask({ kind: 'check', spec: { sources: [spec(COUNTER)] }, options: { store } });
  assert.equal(states, 6);
  assert.deepEqual(readdirSync(store), []);
});
