import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { GENERATED } from '../../grammar/tools/generated.js';
import { CONTEXTUAL_WORDS, RESERVED_WORDS, SYMBOLS } from '../../src/syntax/vocabulary.js';

for (const { name, url, make } of GENERATED) {
  it(`grammar/${name} is up to date, and has every word of the lexer`, () => {
    const text = readFileSync(url, 'utf8');
    assert.ok(text === make(), 'run "npm run grammar"');
    const missing = [...RESERVED_WORDS, ...CONTEXTUAL_WORDS].filter((word) => !new RegExp(`\\b${word}\\b`).test(text));
    assert.deepEqual(missing, []);
  });
}

it('the parser uses every token of the lexer', () => {
  const productions = GENERATED[0].make().split('\n*)\n')[1];
  assert.deepEqual(
    [...RESERVED_WORDS, ...CONTEXTUAL_WORDS, ...SYMBOLS].filter((kind) => !productions.includes(`"${kind}"`)),
    [],
  );
});
