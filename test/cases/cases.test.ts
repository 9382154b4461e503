// Each .gcl file here states what is expected of it: in errors/ by comments, elsewhere by scenarios.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { test as runScenarios } from '../../src/check/index.js';
import { positionOf } from '../../src/core/source.js';
import { loadRelation } from '../../src/ir/load.js';

const folder = fileURLToPath(new URL('.', import.meta.url));
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.gcl'));

for (const name of files.sort()) {
  const path = join(folder, name);
  const folders = name.split(sep);
  if (folders.includes('lib')) continue;
  test(name, () => (folders[0] === 'errors' ? assertDiagnostics(path) : assertScenarios(path)));
}

/** A comment `// error: code` or `// warning: code` marks each line that has a diagnostic. */
function assertDiagnostics(path: string) {
  const text = readFileSync(path, 'utf8');
  const expected = text.split('\n').flatMap((line, i) => {
    const mark = /\/\/ ((?:error|warning): [a-z-]+)$/.exec(line);
    return mark ? [`line ${i + 1}: ${mark[1]}`] : [];
  });
  const { diagnostics } = loadRelation({ path, text });
  const actual = diagnostics.map(({ span, severity, code }) => `line ${positionOf(span!).line}: ${severity}: ${code}`);
  assert.notDeepEqual(expected, []);
  assert.deepEqual(actual, expected);
}

async function assertScenarios(path: string) {
  const { result, scenarios, diagnostics } = await runScenarios([path], { workers: 1 });
  const failures = scenarios.flatMap(({ name, failures }) => failures.map((failure) => `${name}: ${failure}`));
  assert.deepEqual([...diagnostics.map(({ line, message }) => `line ${line}: ${message}`), ...failures], []);
  assert.equal(result, 'holds');
}
