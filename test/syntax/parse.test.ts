import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { textOf } from '../../src/core/source.js';
import { spec } from '../../src/syntax/grammar/declarations.js';
import { Parser } from '../../src/syntax/grammar/parser.js';
import { parse, parseExpression } from '../../src/syntax/parse.js';
import { CONTEXTUAL_WORDS } from '../../src/syntax/vocabulary.js';
import { childrenOf } from '../../src/syntax/walk.js';
import { declarationsOf, EVERY_CONSTRUCT, inProcess, sourceOf } from './support.js';

/** The text, with parentheses around each operation as it was grouped. */
function grouped(node) {
  let text = '';
  let offset = node.span.start;
  for (const child of childrenOf(node)) {
    text += node.span.source.text.slice(offset, child.span.start) + grouped(child);
    offset = child.span.end;
  }
  text += node.span.source.text.slice(offset, node.span.end);
  return ['unary', 'binary', 'chain', 'quantifier', 'conditional', 'reach'].includes(node.kind) ? `(${text})` : text;
}

const itemsOf = (statements) => declarationsOf(inProcess(statements))[0].body.items;
const kindsOf = (statements) => itemsOf(statements).map(({ statement }) => statement.kind);
const typeOf = (text) => declarationsOf(`var x: ${text}`)[0].type;

describe('precedence', () => {
  for (const [text, expected] of [
    ['a ~> b <=> c => d until e or f and g', '(a ~> (b <=> (c => (d until (e or (f and g))))))'],
    ['a and b or c until d => e <=> f ~> g', '((((((a and b) or c) until d) => e) <=> f) ~> g)'],
    ['a => b => c', '(a => (b => c))'],
    ['a - b - c', '((a - b) - c)'],
    ['not a = b and c', '((not (a = b)) and c)'],
    ['always eventually x = 1 or y', '((always (eventually (x = 1))) or y)'],
    ['a = not b and c', '((a = (not b)) and c)'],
    ['0 <= i < N + 1 and p', '((0 <= i < (N + 1)) and p)'],
    ['x in a union b inter 1..n + 2 * 3', '(x in (a union (b inter (1..(n + (2 * 3))))))'],
    ['a \\ b ++ c', '((a \\ b) ++ c)'],
    ['-7 div 2 mod #s[0]', '(((-7) div 2) mod (#s[0]))'],
    ['a and forall x in S: b or c', '(a and (forall x in S: (b or c)))'],
    ['1 + if a then b else c + 2', '(1 + (if a then b else (c + 2)))'],
    ['count x in S: x > 1', '(count x in S: (x > 1))'],
    ['count + sum * reach', '(count + (sum * reach))'],
    ['a<-1', '(a<(-1))'],
    ['P@1..2 and q', '(P@1..2 and q)'],
  ]) {
    it(text, () => {
      const { expression, diagnostics } = parseExpression(sourceOf(text));
      assert.deepEqual(diagnostics, []);
      assert.equal(grouped(expression), expected);
    });
  }
});

describe('what one token does not decide', () => {
  it('tells the separator from the empty sequence', () => {
    const [{ statement }] = itemsOf('if s = [] -> s := [] [] [] != s -> s := [ ] [ ] else -> skip fi');
    assert.deepEqual(
      statement.alternatives.map(({ kind }) => kind),
      ['plain', 'plain', 'else'],
    );
    assert.equal(statement.alternatives[1].guard.left.kind, 'sequence');
  });

  it('tells an assertion from a set, and needs no semicolon beside it', () => {
    assert.deepEqual(kindsOf('x := y { P } x := {y} a: { N: Q } { R } b: skip'), [
      'assign',
      'assertion',
      'assign',
      'assertion',
      'assertion',
      'skip',
    ]);
  });

  it('tells the bracketed alternatives apart', () => {
    const [{ statement }] = itemsOf(
      'do <<a>> -> <<skip>> [] strong fair <<b -> skip>>; skip [] <<c -> skip>>; [] <<d -> skip>> {P} [] fair -> skip od',
    );
    assert.deepEqual(
      statement.alternatives.map(({ kind, fairness, rest }) => [kind, fairness, rest?.items.length]),
      [
        ['atomic-guard', undefined, undefined],
        ['atomic', 'strong', 1],
        ['atomic', undefined, undefined],
        ['atomic', undefined, 1],
        ['plain', undefined, undefined],
      ],
    );
  });

  it('tells a label from `:in`', () => {
    assert.deepEqual(kindsOf('x:in S; x:∈S'), ['assign-in', 'assign-in']);
    assert.deepEqual(
      itemsOf('x:inner := 1; 007:iné := 2').map(({ labels }) => labels),
      [[{ text: 'x' }], [{ text: '7' }]],
    );
  });

  it('tells a named type from a range', () => {
    const kinds = {
      T: 'named',
      'T?': 'optional',
      'N..M': 'range',
      'f(1)..2': 'range',
      '(N)..2': 'range',
      '(0..2)': 'range',
      'array[0]..1': 'range',
      'array[T] of T': 'array',
      set: 'named',
      '-1..1?': 'optional',
    };
    for (const [text, kind] of Object.entries(kinds)) assert.equal(typeOf(text).kind, kind, text);
    assert.equal(typeOf('set of T?').element.kind, 'optional');
  });

  it('leaves each contextual word free as a name', () => {
    const use = (w) => `
      type ${w} = 0..1
      type T = ${w}
      invariant ${w}: ${w}
      def ${w}(${w}: ${w}) = ${w}(${w}: ${w}) + count ${w} in ${w}: ${w}
      init ${w}
      var ${w}: ${w} := ${w}
      process ${w}[${w} in ${w}] begin
        ${w}: ${w} := ${w};
        ${w}(${w});
        ${w}[1].${w} :in ${w};
        if ${w} -> goto ${w} [] ${w} -> skip fi { ${w}: ${w} }
      end
      action ${w} when ${w} << skip >>
      picture ${w} node ${w} label ${w} mark ${w} at ${w} end
      scenario ${w} with ${w} = ${w} expect ${w} holds
      step ${w}: ${w}@${w}`;
    const expected = JSON.stringify(declarationsOf(use('plain_name')));
    for (const word of [...CONTEXTUAL_WORDS, 'done', 'bool', 'constructor', '__proto__']) {
      assert.deepEqual(declarationsOf(use(word)), JSON.parse(expected.replaceAll('plain_name', word)), word);
    }
  });
});

describe('the tree', () => {
  const { tree, diagnostics } = parse(sourceOf(EVERY_CONSTRUCT));

  it('has every construct', () => {
    assert.deepEqual(diagnostics, []);
    const outcomes = declarationsOf(EVERY_CONSTRUCT).at(-1).outcomes;
    assert.deepEqual(
      outcomes.map(({ kind, within, after, count }) => [kind, within ?? after ?? count]),
      [
        ['holds', undefined],
        ['holds', 3],
        ['violated', undefined],
        ['violated', 2],
        ['incomplete', undefined],
        ['states', 12],
      ],
    );
  });

  it('takes a count of one in the singular, and leaves the words free', () => {
    const text = 'scenario A expect state violated after 1 step, 1 state\nstep state: true\nvar state: bool';
    assert.deepEqual(parse(sourceOf(text)).diagnostics, []);
    const [{ outcomes }, ...others] = declarationsOf(text);
    assert.deepEqual([outcomes[0].after, outcomes[1].count, others.length], [1, 1, 2]);
  });

  it('nests its spans', () => {
    const visit = (node) => {
      let offset = node.span.start;
      for (const child of childrenOf(node)) {
        assert.ok(offset <= child.span.start && child.span.end <= node.span.end, textOf(child.span));
        offset = child.span.end;
        visit(child);
      }
    };
    visit(tree);
  });

  it('keeps the comments', () => {
    assert.deepEqual(parse(sourceOf('/*a*/ init x \\// b\r y')).tree.comments.map(textOf), ['/*a*/', '// b']);
  });

  it("comes from a grammar that passes Chevrotain's validation", () => {
    assert.doesNotThrow(() => new Parser([spec], { validate: true }));
  });
});

it('parseExpression takes one expression and no more', () => {
  for (const text of ['', '1 2', 'x.', 'x := 1'])
    assert.equal(parseExpression(sourceOf(text)).diagnostics.length, 1, text);
});
