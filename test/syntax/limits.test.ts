import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { decode } from '../../src/syntax/decode.js';
import { format } from '../../src/syntax/format/format.js';
import { MAX_ERRORS, MAX_NESTING, MAX_SOURCE_SIZE, MAX_TREE_DEPTH } from '../../src/syntax/limits.js';
import { parse, parseExpression } from '../../src/syntax/parse.js';
import { EVERY_CONSTRUCT, inProcess, mutationsOf, sourceOf } from './support.js';

const codesOf = (text) => parse(sourceOf(text)).diagnostics.map(({ code }) => code);

describe('depth', () => {
  const nestings = {
    parentheses: (n) => `init ${'('.repeat(n)}x${')'.repeat(n)}`,
    calls: (n) => `init ${'1 + f('.repeat(n)}x${')'.repeat(n)}`,
    comprehensions: (n) => `init ${'a or {x for x in '.repeat(n)}S${'}'.repeat(n)}`,
    indices: (n) => `init ${'a + a[1, '.repeat(n)}0${']'.repeat(n)}`,
    conditionals: (n) => `init ${'if a then b else '.repeat(n)}c`,
    types: (n) => `var x: ${'set of '.repeat(n)}bool`,
    loops: (n) => inProcess(`${'do a -> skip [] << b -> skip; '.repeat(n)}skip${' >> od'.repeat(n)}`),
  };
  const chains = {
    sums: (n) => `init ${'1 + '.repeat(n)}1`,
    implications: (n) => `init ${'a => '.repeat(n)}a`,
    negations: (n) => `init ${'not '.repeat(n)}a`,
    fields: (n) => `init a${'.b'.repeat(n)}`,
  };
  for (const [shapes, limit] of [
    [nestings, MAX_NESTING],
    [chains, MAX_TREE_DEPTH],
  ]) {
    for (const [name, make] of Object.entries(shapes)) {
      it(`takes ${name} up to the limit, and refuses more`, () => {
        assert.equal(format(sourceOf(make(limit - 3))).kind, 'formatted');
        for (const depth of [limit + 1, 10_000]) {
          const { tree, diagnostics } = parse(sourceOf(`${make(depth)}\nconst N = 1`));
          assert.deepEqual(
            diagnostics.map(({ code }) => code),
            ['too-deep'],
          );
          assert.deepEqual(
            tree.declarations.map(({ kind }) => kind),
            ['const'],
          );
        }
      });
    }
  }

  it('does not limit a list', () => {
    assert.deepEqual(codesOf(`init {${'1, '.repeat(20_000)}1} = 0 or ${'1 < '.repeat(20_000)}1`), []);
    assert.deepEqual(codesOf(inProcess('skip; '.repeat(20_000))), []);
  });
});

it('refuses a file that is too large', () => {
  const text = ' '.repeat(MAX_SOURCE_SIZE);
  assert.deepEqual(codesOf(text), []);
  assert.deepEqual(codesOf(`${text} `), ['file-too-large']);
  assert.equal(decode('a.gcl', Buffer.from(`${text} `)).diagnostics[0].code, 'file-too-large');
});

it('stops after too many errors', () => {
  for (const line of ['var 1\n', 'init a && b\n']) {
    const codes = codesOf(line.repeat(1000));
    assert.deepEqual([codes.length, codes.at(-1)], [MAX_ERRORS + 1, 'too-many-errors']);
  }
});

it('answers any mutation of a spec with a tree and placed messages', () => {
  const property = fc.property(mutationsOf([EVERY_CONSTRUCT]), (text) => {
    const diagnostics = [...parse(sourceOf(text)).diagnostics, ...parseExpression(sourceOf(text)).diagnostics];
    for (const { span } of diagnostics) assert.ok(0 <= span.start && span.start <= span.end && span.end <= text.length);
    format(sourceOf(text));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
