import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openSpec } from '../../../src/check/open.js';
import { runScenario } from '../../../src/check/scenario.js';
import { explainTemporal } from '../../../src/check/temporal/sentences.js';
import { violationOf } from './specs.js';

const page = readFileSync(new URL('../../../docs/fairness.md', import.meta.url), 'utf8');
const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, text]) => ({ language, text }));

test('each example of docs/fairness.md meets its scenarios', async () => {
  const examples = blocks.filter(({ language }) => language === 'gcl');
  assert.ok(examples.length > 5);
  for (const { text } of examples) {
    const source = { path: 'fairness.gcl', text };
    const { scenarios } = openSpec(source);
    assert.ok(scenarios.length > 0);
    for (const { name } of scenarios) {
      const { result, failures } = await runScenario({ sources: [source], scenario: name }, { workers: 1 });
      assert.deepEqual([name, result, failures], [name, 'holds', []]);
    }
  }
});

test('the explanation that it quotes is that of the example above it', async () => {
  const quoted = blocks.findIndex(({ language }) => language === 'text');
  const { explanation, trace } = await violationOf(blocks[quoted - 1].text);
  assert.deepEqual(explainTemporal(explanation, trace), blocks[quoted].text.trim().split('\n'));
});
