import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runScenario } from '../../src/check/scenario.js';
import * as coreLimits from '../../src/core/limits.js';
import * as limits from '../../src/semantics/limits.js';

const root = new URL('../../', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, root), 'utf8');
const matches = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]);

const source = readdirSync(new URL('src', root), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => read(`src/${name}`))
  .join('\n');
const documented = matches(read('docs/errors.md'), /^\| `([a-z-]+)` +\|/gm);

/** Codes that are put together from parts. */
const composed = [
  ...matches(source, /new StoreError\(\s*'([a-z-]+)'/g).map((reason) => `store-${reason}`),
  'cannot-read',
  'cannot-write',
];

test('docs/errors.md lists every code', () => {
  const written = matches(
    source,
    /(?:\bcode: |(?:problems\.(?:fail|report|warn)|inputError|syntaxError)\(\s*)'([a-z][a-z-]+)'/g,
  );
  assert.ok(written.length > 100);
  assert.deepEqual(
    [...new Set([...written, ...composed])].filter((code) => !documented.includes(code)),
    [],
  );
});

test('docs/errors.md lists no code that is gone', () => {
  assert.deepEqual(
    documented.filter((code) => !composed.includes(code) && !source.includes(`'${code}'`)),
    [],
  );
});

test('docs/limits.md states each limit', () => {
  const page = read('docs/limits.md');
  for (const [name, value] of Object.entries({ ...limits, ...coreLimits })) {
    if (typeof value === 'number') assert.ok(page.includes(` ${value.toLocaleString('en-US')} `), name);
  }
});

test('the examples in docs/language.md meet their scenarios', async () => {
  const examples = matches(read('docs/language.md'), /```gcl\n(.*?)```/gs);
  assert.ok(examples.length >= 4);
  for (const text of examples) {
    const [scenario] = matches(text, /^scenario (\w+)/gm);
    const { failures } = await runScenario({ sources: [{ path: 'example.gcl', text }], scenario }, { workers: 1 });
    assert.deepEqual(failures, []);
  }
});
