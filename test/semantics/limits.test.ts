import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codesOf, repeat } from './support.js';

const doubling = (levels: number, first: string) =>
  `procedure p0() begin ${first} end\n${repeat(levels, (i) => `procedure p${i + 1}() begin p${i}(); p${i}() end`)}`;

const REFUSED: [what: string, code: string, text: string][] = [
  ['a wide array', 'state-too-wide', 'var a: array [0..99999] of 0..65535'],
  ['many wide variables', 'state-too-wide', 'var a, b, c: array [0..399999] of bool'],
  ['a wide family', 'state-too-wide', 'process P[p in 0..9999] var a: array [0..999] of bool begin skip end'],
  ['a long array', 'type-too-large', 'type T = array [0..1000000000] of bool'],
  ['an array indexed by sets', 'type-too-large', 'type T = array [set of 0..2000] of bool'],
  ['a long sequence', 'type-too-large', 'type T = seq [1000000000000] of bool'],
  ['a long array in an expression', 'type-too-large', 'def d = [0 for i in 0..1000000000]'],
  [
    'records that double',
    'type-too-large',
    `type T0 = bool ${repeat(60, (i) => `type T${i + 1} = record a, b: T${i} end`)}`,
  ],
  [
    'values that double',
    'constant-too-costly',
    `const C0 = [0] ${repeat(60, (i) => `const C${i + 1} = [C${i}, C${i}]`)}`,
  ],
  ['a quantifier over int', 'set-too-large', 'invariant I: forall i in int: true'],
  ['a quantifier over a long range', 'set-too-large', 'const N = 100000000 invariant I: forall i in 0..N - 1: true'],
  ['any of a large type', 'set-too-large', 'var a: array [0..99] of bool := any'],
  ['many initial choices', 'too-many-initial-states', 'var a, b, c: 0..999 := any'],
  ['initial choices in a family', 'too-many-initial-states', 'process P[p in 0..29] var b: bool := any begin skip end'],
  ['a large family', 'too-many-movers', 'process P[p in 0..1000000] begin skip end'],
  ['a sparse family', 'too-many-movers', 'process P[p in {0, 1000000000}] begin skip end'],
  ['many parameter values', 'too-many-movers', 'action A(i, j in 0..999) << skip >>'],
  ['a large constant set', 'constant-too-costly', 'const S = 0..1000000000'],
  [
    'exponential recursion',
    'constant-too-costly',
    'def f(n: int): int = if n = 0 then 1 else f(n - 1) + f(n - 1) const C = f(60)',
  ],
  ['endless recursion', 'constant-too-costly', 'def f(n: int): int = f(n + 1) const C = f(0)'],
  [
    'a sequence that doubles',
    'constant-too-costly',
    `const S0 = [0] ${repeat(60, (i) => `const S${i + 1} = S${i} ++ S${i}`)}`,
  ],
  ['an endless reach', 'constant-too-costly', 'const S = reach n from {0}: {n + 1}'],
  ['calls that double the points', 'too-many-points', `${doubling(60, '<< skip >>')} process P begin p60() end`],
  ['calls that double the code', 'spec-too-large', `var x: bool ${doubling(60, 'x := not x')} action A << p60() >>`],
  ['an unrolled formula', 'formula-too-large', 'var x: bool property P: forall a, b, c in 0..99: eventually x'],
  ['a chain of constants', 'too-deep', `${repeat(20000, (i) => `const C${i} = C${i + 1}`)} const C20000 = 0`],
  ['a chain of defs', 'too-deep', `var d0: bool ${repeat(20000, (i) => `def d${i + 1} = d${i}`)} invariant I: d20000`],
];

for (const [what, code, text] of REFUSED) test(`refuses ${what}`, () => assert.deepEqual(codesOf(text), [code]));

const ACCEPTED: [what: string, text: string][] = [
  ['membership in a huge range', 'var x: 0..1 invariant I: x in 0..1000000000000 and x in int'],
  ['a set of few members from a huge type', 'var s: set of 0..1000000000'],
  [
    'a costly expression that is no constant',
    'def f(n: int): int = if n = 0 then 1 else f(n - 1) + f(n - 1) invariant I: f(60) > 0',
  ],
  ['defs that double', `var d0: bool ${repeat(60, (i) => `def d${i + 1} = d${i} and d${i}`)} invariant I: d60`],
  ['a chain of 200 constants', `${repeat(200, (i) => `const C${i} = C${i + 1} + 1`)} const C200 = 0`],
  ['a sum of 400 terms', `var x: 0..1 invariant I: ${repeat(400, () => 'x', ' + ')} >= 0`],
  ['an enum of 150,000 values', `type E = enum {${repeat(150_000, (i) => `e${i}`, ',')}}`],
  ['a long process', `var x: bool process P begin ${repeat(5000, (i) => `${i}: << x := not x >>`, ';')} end`],
  ['nested reach', `var x: (0..1)? def d = ${repeat(40, (i) => `reach n${i} from {0}:`, ' ')} {x}`],
];

for (const [what, text] of ACCEPTED) test(`accepts ${what}`, () => assert.deepEqual(codesOf(text), []));

test('refuses an endless chain of imports', () => {
  const read = (path: string) => `import "${parseInt(path) + 1}.gcl"`;
  assert.deepEqual(codesOf('import "0.gcl"', { read }), ['too-many-files']);
});

test('reports no more than a hundred errors', () => {
  assert.equal(codesOf(repeat(5000, (i) => `invariant I${i}: missing${i}`)).length, 100);
});
