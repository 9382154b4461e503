import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { check } from '../../src/check/index.js';
import { folderWith, property } from './specs.js';

// Each was written by `gcl check spec.gcl --all --max-states 8 --store NAME`, the plain one with --no-reduce.
const fixture = (name) => fileURLToPath(new URL(`fixtures/stored/${name}`, import.meta.url));

for (const [name, reduce] of [
  ['v1-plain', false],
  ['v1-reduced', true],
]) {
  test(`the store ${name} goes on to the result of a search from the start`, async (t) => {
    const store = folderWith(t);
    cpSync(fixture(name), store, { recursive: true });
    const run = (options) => check(fixture('spec.gcl'), { all: true, reduce, ...options });
    assert.match((await run({ store })).diagnostics[0].message, /already holds a checkpoint/);
    const [resumed, fresh] = [await run({ store, resume: true }), await run({})];
    // Both senders take their three steps.
    assert.equal(property(resumed, 'Light').steps, 6);
    assert.deepEqual({ ...resumed, seconds: 0 }, { ...fresh, seconds: 0 });
  });
}
