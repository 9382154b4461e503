// Random specs seldom meet the edge of an operator, such as a negative dividend. Here each meets every small operand.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Agreement } from '../random/agreement.js';
import { load } from '../random/specs.js';

interface Table {
  readonly name: string;
  /** Of `a` and `b`. */
  readonly type: string;
  /** How many pairs of values they have. */
  readonly pairs: number;
  /** Further declarations. */
  readonly more?: string;
  /** Each leaves its result in `n` or `yes`. */
  readonly statements: readonly string[];
}

const numbers = (...expressions: string[]) => expressions.map((text) => `n := ${text}`);
const truths = (...expressions: string[]) => expressions.map((text) => `yes := ${text}`);
const EQUALITIES = truths('a = b', 'a != b');
const ORDERINGS = [...EQUALITIES, ...truths('a < b', 'a <= b', 'a > b', 'a >= b', 'min(a, b) = a', 'max(a, b) = a')];
const SET_OPERATORS = [
  ...EQUALITIES,
  ...truths('a subseteq b', 'a union b = b', 'a inter b = b', 'a minus b = a', 'forall x in a: x in b'),
  ...numbers('#(a union b)', '#(a inter b)', '#(a minus b)', 'count x in a: x notin b'),
];

const TABLES: Table[] = [
  {
    name: 'integers',
    type: '-3..3',
    pairs: 7 ** 2,
    statements: [
      ...numbers('a + b', 'a - b', 'a * b', 'a div b', 'a mod b', 'a div 2', 'a mod 2', '-a', 'abs(a)', '#(a..b)'),
      ...numbers('min(a..b)', 'max(a..b)', 'sum x in a..b: x', '(a * 3002399751580330 + b) mod 7'),
      ...numbers('(a * b * 2251799813685248) mod 7'),
      ...ORDERINGS,
      ...truths('0 in a..b', 'a in {b, 1}', 'b > 0 and a div b = 1', 'exists x in a..b: 2 div (1 - x) = 1'),
    ],
  },
  {
    name: 'optionals',
    type: '(1..2)?',
    pairs: 3 ** 2,
    statements: [...EQUALITIES, ...truths('a = none', 'a = 1', 'a in 1..1', 'a < b'), ...numbers('a', 'a + b')],
  },
  {
    name: 'sets',
    type: 'set of -1..1',
    pairs: 8 ** 2,
    statements: [...SET_OPERATORS, ...numbers('min(a)', 'max(a)', 'sum x in a: x', '#{x * y for x in a, y in b}')],
  },
  {
    name: 'sequences',
    type: 'seq [2] of 1..2',
    pairs: 7 ** 2,
    statements: [
      ...ORDERINGS,
      ...numbers('head(a)', 'a[#b]', 'a[#b - 1]', '#(a ++ b)', '(a ++ b)[2]'),
      ...truths('tail(a) = b'),
      'a := a ++ b; n := #a',
      'a[#b] := 2; yes := a = [2, 2]',
      'a, a[0] := b, 2; n := #a',
    ],
  },
  {
    name: 'symmetric members',
    type: 'set of Id',
    pairs: 4 ** 2,
    statements: [
      ...SET_OPERATORS,
      ...truths('exists x in Id: x in a or 1 div #b = 1', 'forall x in Id: x in a and 1 div #b = 1'),
    ],
  },
  {
    name: 'statements',
    type: '0..2',
    pairs: 3 ** 2,
    statements: [
      'a, b := b, a; n := 3 * a + b',
      'if a > 0 -> a := a - 1 [] b > 0 -> b := b - 1 fi; n := 3 * a + b',
      'n := 1; if a > 0 -> n := n + 1; a := 0 [] b > 0 -> n := n + a [] else -> skip fi',
      'n := 1; if a > 0 -> n := n + 1; a :in 0..1 [] b > 0 -> n := n + a fi',
      'n := 1; choose x in 0..a where x != b; n := n + x',
      'do a > 0 -> a, n := a - 1, n + 1 [] b > 0 -> b, n := b - 1, 2 * n od',
      'for x in a..b do b := 0; n := 3 * n + x od',
      'await a < b; a := a + b; n := a',
    ],
  },
  {
    name: 'defs that are remembered or recursive',
    type: '0..2',
    pairs: 3 ** 2,
    more: `def below(k: 0..2) = count x in a..b: x < k
      def triangle(k: 0..4): 0..10 = if k = 0 then 0 else k + triangle(k - 1)`,
    statements: numbers('below(1) + 3 * below(2)', 'below(b)', 'below(a + b)', 'triangle(a + b)'),
  },
  ...[3, 69].map((last) => ({
    name: `members selected by table from ${last + 1} values`,
    type: '0..3',
    pairs: 4 ** 2,
    more: `def some: set of 0..${last} = {a, b, ${last} - a}`,
    statements: [
      'count x in some: x >= 2',
      'sum k in 0..a: count x in some: x > k and x != 2',
      'sum k in some: count x in some: x < k and x != b',
      'count x in some: x != 1 and 6 div (x - a) > 1',
      'count x in some: x != 0 and 6 div x > 1',
      'count x in some: 6 div (x - 2) > 1 and x > 2',
      '#{x + y for y in 0..b, x in some where x mod 2 = y}',
    ]
      .flatMap((text) => numbers(text))
      .concat(
        truths('exists x in some: x = 2', 'exists x in some: x > 0 and x < b', 'forall x in some: x > 1 => x > a'),
        truths('forall x in some: x > 1 and x < 3', 'exists x in some: x > 1 => x = a'),
        [
          'choose y in 0..a, x in some where x > y and x != b; n := x',
          'let k = a; choose x in some where x < k; n := x',
        ],
      ),
  })),
  {
    name: 'wide arrays',
    type: 'bool',
    pairs: 2 ** 2,
    more: 'var wide, other: array [0..69] of bool',
    statements: ['wide[0] := a; other[69] := b; wide, other := other, wide; yes := wide[69] and other[0]'],
  },
];

for (const { name, type, pairs, more = '', statements } of TABLES) {
  test(`the generated code agrees with the interpreter on ${name}, for every operand`, () => {
    // Clearing the operands leaves few states to expand beyond the pairs.
    const actions = statements.map(
      (text, i) => `action A${i} when not over << ${text}; a, b, over := first, first, true >>`,
    );
    const { relation } = load(`type Id = symmetric 2
      var a, b: ${type} := any  var first: ${type}
      var n: -99..99  var yes, over: bool
      ${more}
      ${actions.join('\n')}`);
    assert(new Agreement(relation).explore(Infinity, Infinity) > pairs);
  });
}

test('a state whose steps all fail or are cut off is no deadlock', () => {
  const { relation } = load(`var x: 0..3 := any
    action Up when x > 0 << x := x + 1 >>
    constraint x != 2`);
  assert.equal(new Agreement(relation).explore(Infinity), 3);
});
