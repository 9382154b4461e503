import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { positionOf, textOf } from '../../src/core/source.js';
import { parse } from '../../src/syntax/parse.js';
import { declarationsOf, inProcess, sourceOf } from './support.js';

const errorsOf = (text) => parse(sourceOf(text)).diagnostics;

function withFixes(text) {
  const fixes = errorsOf(text).map(({ fix }) => fix);
  return fixes.reduceRight((fixed, { span, text }) => fixed.slice(0, span.start) + text + fixed.slice(span.end), text);
}

describe('a quick fix turns a habit into what was meant', () => {
  const statements = [
    ['x = 1', 'x := 1'],
    ['a[i]++', 'a[i] := a[i] + 1'],
    ['x--', 'x := x - 1'],
    ["x' = 1", 'x := 1'],
    ['x <- 1', 'x := 1'],
    ['x : = 1', 'x := 1'],
    ['x := 1\n  y := 2', 'x := 1; y := 2'],
    ['do a -> skip', 'do a -> skip od'],
    ['do a -> skip fi', 'do a -> skip od'],
    ['⟨ x := f(1 ⟩', '⟨ x := f(1) ⟩'],
    ['do :: a -> skip :: else -> skip od', 'do a -> skip [] else -> skip od'],
    ['do [] a -> skip od', 'do a -> skip od'],
    ['do a -> skip □ b -> skip od', 'do a -> skip [] b -> skip od'],
    ['if a then skip fi', 'if a -> skip fi'],
    ['x := 1 -- the first one', 'x := 1'],
    ['x := 1; % the first one\n  skip', 'x := 1; skip'],
    ["{ don't wait! } skip", 'skip'],
    ['{ for all i, see 3.2 } skip', 'skip'],
    ['skip;; skip', 'skip; skip'],
    ['do a -> skip || b -> skip od', 'do a -> skip [] b -> skip od'],
    ['do a => skip od', 'do a -> skip od'],
    ['do a - > skip od', 'do a -> skip od'],
    ['x := １', 'x := 1'],
  ].map((pair) => pair.map(inProcess));
  for (const [habit, meant] of [
    ...statements,
    ['init a==b&&!c||d', 'init a = b and not c or d'],
    ['init a /\\ ~b \\/ c /= d % 2', 'init a and not b or c != d mod 2'],
    ['def I ==\n  /\\ a\n  /\\ b <> c', 'def I = a and b != c'],
    ['init \\A x \\in S: x', 'init forall x in S: x'],
    ['init x = S \\cup T', 'init x = S union T'],
    ['property P: []<>a and <>[]b', 'property P: always eventually a and eventually always b'],
    ['property P: [](a => <>b)', 'property P: always (a => eventually b)'],
    ['init a -> b', 'init a => b'],
    ['(* one *) init a \\* two', 'init a'],
    ['# a comment\ninit a', 'init a'],
    ['var x: bool = true\nvar y: bool;\nconst N := 1', 'var x: bool := true var y: bool const N = 1'],
    ['CONST N = 1', 'const N = 1'],
    ["{ it's 100% sure }\ninit a", 'init a'],
    ['property P: a U b', 'property P: a until b'],
    ['init a implies b', 'init a => b'],
    ['init |S| < 3', 'init #S < 3'],
    ['process P begin skip end.', 'process P begin skip end'],
    ['init s = ∅', 'init s = {}'],
    ['init ab\u200Bcd', 'init abcd'],
  ]) {
    it(JSON.stringify(habit), () => assert.deepEqual(declarationsOf(withFixes(habit)), declarationsOf(meant)));
  }
});

describe('one mistake gets one message, at its place, that says what to write', () => {
  for (const [text, code, place, advice] of [
    [inProcess('DO x > 0 -> skip OD'), 'foreign-syntax', 'DO', '`do`'],
    [inProcess('{ the loop starts here } skip'), 'foreign-syntax', '{', '/* … */'],
    [inProcess('atomic { x := 1; y := 2 }'), 'foreign-syntax', 'atomic', '<< statements >>'],
    [inProcess('while (x < 3) { x := 1 }'), 'foreign-syntax', '{', 'do guard ->'],
    [inProcess('do a -> break od'), 'foreign-syntax', 'break', 'goto'],
    [inProcess('x += 1'), 'foreign-syntax', '+=', 'x := x +'],
    [inProcess('x := <<1, 2>>'), 'foreign-syntax', '<<', '[a, b]'],
    [inProcess('x := a ? b : c'), 'foreign-syntax', '?', 'if c then a else b'],
    [inProcess('x > 0'), 'foreign-syntax', '>', 'await'],
    [inProcess('if a -> fi'), 'foreign-syntax', '->', 'skip'],
    [inProcess('if ⟨ a ⟩ x := 1 fi'), 'unexpected-token', 'x', ''],
    [inProcess('x, y := 1'), 'assignment-count', 'x, y := 1', 'one value for each'],
    [inProcess('for i := 1 to 3 do skip od'), 'unexpected-token', ':=', 'for i in 1..N'],
    [inProcess('if (a) x := 1'), 'foreign-syntax', 'x', 'if guard ->'],
    [inProcess('c!m'), 'foreign-syntax', '!', 'c := c ++ [m]'],
    [inProcess('c?m'), 'foreign-syntax', '?', 'head(c)'],
    [inProcess('run Q()'), 'foreign-syntax', 'run', 'await'],
    [inProcess('x := 1 || y := 2'), 'foreign-syntax', '||', 'x, y := a, b'],
    [inProcess('x := (a -> 1 : 0)'), 'foreign-syntax', '->', 'if c then a else b'],
    [inProcess('{ x = } skip'), 'unexpected-token', '}', ''],
    ['def r = [a |-> 1]', 'unexpected-character', '|->', 'Name(field: e)'],
    ["property P: [][x' > x]_x", 'foreign-syntax', '_x', 'step Name'],
    ['mtype = { a, b }', 'foreign-syntax', 'mtype', 'enum'],
    ['process P() begin skip end', 'foreign-syntax', '(', 'Name[p in'],
    ['====', 'foreign-syntax', '===', 'remove this line'],
    ['VARIABLES x, y', 'foreign-syntax', 'VARIABLES', 'var name'],
    ['#define N 3', 'foreign-syntax', '#', 'const'],
    ['active proctype P() { skip }', 'foreign-syntax', 'active', 'process'],
    ['def s = {x in S: x > 0}', 'foreign-syntax', ':', 'where'],
    ['invarient A: x', 'unexpected-token', 'invarient', '`invariant`'],
    ['invariant x > 0', 'unexpected-token', '>', 'invariant Name:'],
    ['var end: bool', 'reserved-word', 'end', 'another name'],
    ['init a = b = c', 'chained-relation', '=', '`and`'],
    ['const N = 1.5', 'bad-number', '1.5', 'whole'],
    ['const N = 9007199254740992', 'bad-number', '9007199254740992', ''],
    ['import "lib\\x.gcl"', 'bad-escape', '\\x', '`/`'],
    ['import "lib\ninit a', 'unclosed', '"lib', '"'],
    ['init a /* b', 'unclosed', '/*', '*/'],
    ['const N = 2 ^ 3', 'unexpected-character', '^', 'power'],
    ['init a \u202E', 'invisible-character', '\u202E', 'remove'],
    ['init a // b\u2028and c', 'invisible-character', '\u2028', 'remove'],
  ]) {
    it(JSON.stringify(text), () => {
      const errors = errorsOf(text);
      assert.deepEqual(
        errors.map((error) => [error.code, textOf(error.span)]),
        [[code, place]],
      );
      assert.ok((errors[0].suggestion ?? '').includes(advice), errors[0].suggestion);
    });
  }
});

describe('recovery', () => {
  const { tree, diagnostics } = parse(
    sourceOf(`var x: 0..
var y: bool
process P
  var : bool
  var z: bool
begin
  z := ;
  do z z -> y := true od;
  z = true;
  skip
end
invariant A: x =
invariant B: y`),
  );

  it('reports each error of a file', () => {
    assert.deepEqual(
      diagnostics.map(({ span }) => positionOf(span).line),
      [1, 4, 7, 8, 9, 12],
    );
  });

  it('keeps what is sound', () => {
    assert.deepEqual(
      tree.declarations.map(({ kind }) => kind),
      ['var', 'var', 'process', 'property', 'property'],
    );
    const { declarations, body } = tree.declarations[2];
    assert.deepEqual(
      declarations.map(({ names }) => names[0].text),
      ['z'],
    );
    assert.deepEqual(
      body.items.map(({ statement }) => statement.kind),
      ['assign', 'do', 'skip'],
    );
  });
});
