import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { openSpec } from '../../src/check/open.js';
import { runScenario } from '../../src/check/scenario.js';
import { explainTemporal } from '../../src/check/temporal/sentences.js';
import { blocksOf, commandsOf, patternOf } from './manual.js';
import { violationOf } from './temporal/specs.js';

const CLASSICS = 'specs/classics';

function textsOf(page: string, wanted: string): string[] {
  const texts = blocksOf(page).flatMap(({ language, text }) => (language === wanted ? [text] : []));
  assert.ok(texts.length > 1);
  return texts;
}

for (const page of ['fairness.md', 'verdicts.md', 'coming-from.md']) {
  test(`each example of ${page} meets its scenarios`, async () => {
    for (const text of textsOf(page, 'gcl')) {
      const source = { path: 'example.gcl', text };
      const { scenarios } = openSpec(source);
      assert.ok(scenarios.length > 0);
      for (const { name } of scenarios) {
        const { result, failures } = await runScenario({ sources: [source], scenario: name }, { workers: 1 });
        assert.deepEqual([name, result, failures], [name, 'holds', []]);
      }
    }
  });
}

test('the explanation that fairness.md quotes is that of the example above it', async () => {
  const blocks = blocksOf('fairness.md');
  const quoted = blocks.findIndex(({ language }) => language === 'text');
  const { explanation, trace } = await violationOf(blocks[quoted - 1].text);
  assert.deepEqual(explainTemporal(explanation, trace), blocks[quoted].text.trim().split('\n'));
});

test('refinement.md quotes the bundled locks, and what is printed about them', () => {
  const specs = ['lock', 'ticket-lock'].map((name) => readFileSync(`${CLASSICS}/${name}.gcl`, 'utf8')).join('');
  for (const text of textsOf('refinement.md', 'gcl')) assert.ok(specs.includes(text), text);
  for (const { command, shown } of textsOf('refinement.md', 'console').flatMap(commandsOf)) {
    const args = [resolve('dist/gcl.js'), ...command.split(' ').slice(1)];
    assert.match(spawnSync(process.execPath, args, { cwd: CLASSICS, encoding: 'utf8' }).stdout, patternOf(shown));
  }
});
