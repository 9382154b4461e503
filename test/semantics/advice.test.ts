import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codesOf, load } from './support.js';

const MENDED: [faulty: string, mended: string][] = [
  ['var colour: bool invariant I: color', 'var colour: bool invariant I: colour'],
  ['type Node = 0..1 var n: node', 'type Node = 0..1 var n: Node'],
  ['invariant I: TRUE', 'invariant I: true'],
  ['var s: set of bool invariant I: Cardinality(s) = 0', 'var s: set of bool invariant I: #(s) = 0'],
  ['var s: set of bool invariant I: s union true = s', 'var s: set of bool invariant I: s union {true} = s'],
  ['process P begin start: goto strat end', 'process P begin start: goto start end'],
  ['var x: bool process P begin x := not x end', 'var x: bool process P begin ⟨ x := not x ⟩ end'],
  [
    'var x: bool process P begin << skip >>; x :in bool end',
    'var x: bool process P begin << skip >>; << x :in bool >> end',
  ],
  ['var x: bool process P begin do x -> skip od end', 'var x: bool process P begin do ⟨ x ⟩ -> skip od end'],
];

for (const [faulty, mended] of MENDED) {
  test(`the fix mends ${faulty}`, () => {
    const { span, text } = load(faulty).diagnostics[0].fix!;
    assert.equal(faulty.slice(0, span.start) + text + faulty.slice(span.end), mended);
    assert.deepEqual(codesOf(mended), []);
  });
}

test('the bracket rule names the variable and the def that hides it', () => {
  const [{ message }] = load('var x: bool def d = x process P var y: bool begin y := d end').diagnostics;
  assert.equal(message, 'the shared variable x is used outside angle brackets (through d)');
});

test('a false assumption gives the values of its constants', () => {
  const [{ message }] = load('const A = 3 const B = 2 assume 0 < A <= B').diagnostics;
  assert.equal(message, 'this assumption is false, with A = 3, B = 2');
});

test('a cycle is spelt out', () => {
  const [{ message }] = load('const A = #T type T = 0..B const B = A').diagnostics;
  assert.equal(message, 'A is defined in terms of itself: A → T → B → A');
});

test('two files that override the same def clash', () => {
  const variant = 'import "base.gcl" override def d = 2';
  const files = { 'base.gcl': 'def d = 1', 'a.gcl': variant, 'b.gcl': variant };
  assert.deepEqual(codesOf('import "a.gcl" import "b.gcl"', { files }), ['nothing-to-override']);
  assert.deepEqual(codesOf('import "a.gcl" override def d = 3', { files }), []);
});

test('two imports with the same constant clash, unless the importer settles it', () => {
  const files = { 'a.gcl': 'const N = 1', 'b.gcl': 'const N = 2' };
  assert.deepEqual(codesOf('import "a.gcl" import "b.gcl"', { files }), ['duplicate-name']);
  assert.deepEqual(codesOf('import "a.gcl" import "b.gcl" const N = 3', { files }), []);
});

test('a word between braces is taken for a comment, unless it is nearly a name', () => {
  const adviceOn = (braced: string) =>
    load(`var ready: bool process P begin ${braced} skip end`).diagnostics[0].suggestion;
  assert.match(adviceOn('{ increment }'), /write a comment as/);
  assert.match(adviceOn('{ TODO: fix }'), /write a comment as/);
  assert.equal(adviceOn('{ raedy }'), 'did you mean ready?');
});

test('a file with no declaration is warned of', () => {
  assert.deepEqual(codesOf('// nothing yet'), ['empty-spec']);
});
