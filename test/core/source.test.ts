import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { positionAt } from '../../src/core/source.js';

test('a position counts the line breaks and the code points before it', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '⟨', '𝑥', '\n', '\r\n', '\ra') });
  const property = fc.property(text, text, (before, after) => {
    const lines = before.split(/\r\n|\r|\n/);
    const { line, column } = positionAt({ path: 'spec.gcl', text: before + after }, before.length);
    assert.deepEqual([line, column], [lines.length, [...lines.at(-1)].length + 1]);
  });
  fc.assert(property, { seed: 1 });
});
