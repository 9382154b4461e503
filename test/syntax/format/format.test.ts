import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { textOf } from '../../../src/core/source.js';
import { format } from '../../../src/syntax/format/format.js';
import { parse } from '../../../src/syntax/parse.js';
import { wideSpecs } from '../../random/specs.js';
import { declarationsOf, EVERY_CONSTRUCT, sourceOf } from '../support.js';

const formatted = (text, symbols) => format(sourceOf(text), symbols).text;
const lines = (...texts) => `${texts.join('\n')}\n`;

describe('layout', () => {
  it('leaves the model file alone, and restores its indentation', () => {
    assert.equal(formatted(EVERY_CONSTRUCT), EVERY_CONSTRUCT);
    const flattened = EVERY_CONSTRUCT.replace(/^ +(?![ /]|of two)/gm, '').replace('   // Only', '// Only');
    assert.equal(formatted(flattened), EVERY_CONSTRUCT);
  });

  it('spaces the tokens', () => {
    assert.equal(
      formatted('var a:array[0 .. N-1]of T ?\n\n\n\ninit f ( a [ - 1 ] . x , { 1,2 } )=# s'),
      lines('var a: array [0..N - 1] of T?', '', 'init f(a[-1].x, {1, 2}) = #s'),
    );
  });

  it('sets a prefix operator apart from a comparison', () => {
    assert.equal(formatted('property P: □ ◇x∈S ∧ ¬ a ∧ □ (a)'), 'property P: □◇ x ∈ S ∧ ¬a ∧ □(a)\n');
  });

  it('aligns alternatives under their keyword', () => {
    assert.equal(
      formatted('process P begin L: if a -> x := 1;\ny := 2 [] b -> skip fi end'),
      lines(
        'process P',
        'begin',
        '  L: if a ->',
        '          x := 1;',
        '          y := 2',
        '     [] b -> skip',
        '     fi',
        'end',
      ),
    );
  });

  it('sets the bar under the second letter, so that the guards line up', () => {
    assert.equal(
      formatted('process P begin do a → skip\n▯ b → skip od end'),
      lines('process P', 'begin', '  do a → skip', '   ▯ b → skip', '  od', 'end'),
    );
  });

  it('breaks a line that is too long at its loosest operator', () => {
    const [a, b] = ['a', 'b'].map((letter) => letter.repeat(35));
    assert.equal(
      formatted(`invariant I: ${a} = ${b} and ${b} = ${a}`),
      lines('invariant I:', `  ${a} = ${b}`, `  and ${b} = ${a}`),
    );
  });

  it('keeps the line endings', () => {
    assert.equal(formatted('/* a\r\n b */\r\ninit  a'), '/* a\r\n b */\r\ninit a\r\n');
  });

  it('takes a file with no declarations', () => {
    assert.deepEqual([formatted(''), formatted('\n\n  // a')], ['', '// a\n']);
  });
});

describe('symbols', () => {
  const ascii = 'action A << if not a -> s := [] [] x in S minus T -> skip fi >>\n';
  const unicode = 'action A ⟨ if ¬a → s := [] ▯ x ∈ S \\ T → skip fi ⟩\n';

  it('are converted on request only', () => {
    assert.deepEqual([formatted(ascii, 'unicode'), formatted(unicode, 'ascii')], [unicode, ascii]);
    assert.deepEqual([formatted(ascii), formatted(unicode)], [ascii, unicode]);
  });

  it('replace their look-alikes', () => {
    assert.equal(formatted('action A «x := x − 1»'), 'action A ⟨ x := x - 1 ⟩\n');
  });
});

describe('formatting keeps the tree and the comments, and a second time changes nothing', () => {
  const commentsOf = (text) => parse(sourceOf(text)).tree.comments.map(textOf);

  function check(text, symbols) {
    const once = formatted(text, symbols);
    assert.deepEqual(declarationsOf(once), declarationsOf(text));
    assert.deepEqual(commentsOf(once), commentsOf(text));
    assert.equal(formatted(once, symbols), once);
  }

  const symbols = fc.constantFrom('as-written', 'ascii', 'unicode');
  const numRuns = Number(process.env.FORMAT_RUNS ?? 30);

  it('on random specs', () => {
    fc.assert(fc.property(wideSpecs, symbols, check), { seed: 2, numRuns, endOnFailure: true });
  });

  it('with line breaks and comments between any two tokens', () => {
    const fillers = [
      '\n',
      '\n\n',
      '\n      ',
      ' // a\n',
      '\n// b\n',
      '\n\n    // c\n\n',
      ' /* d */ ',
      '\n/* e\n f */ ',
      ' // g\n // h\n',
    ];
    const gap = fc.oneof({ weight: 8, arbitrary: fc.constant(' ') }, fc.constantFrom(...fillers));
    const gaps = fc.array(gap, { minLength: 50, maxLength: 97 });
    const property = fc.property(
      fc.oneof(fc.constant(EVERY_CONSTRUCT), wideSpecs),
      gaps,
      symbols,
      (text, gaps, symbols) => {
        const { tokens } = parse(sourceOf(text));
        check(tokens.map(({ span }, index) => gaps[index % gaps.length] + textOf(span)).join(''), symbols);
      },
    );
    fc.assert(property, { seed: 3, numRuns, endOnFailure: true });
  });
});
