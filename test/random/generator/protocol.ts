import type { Dice } from './dice.js';

// Specs over one fixed set of variables, in the idioms on which the soundness of a reduction turns. Specs drawn from
// the whole language seldom have these, and seldom have properties that take many steps to decide.

/** The files that the specs name. */
export const LIBRARY: Readonly<Record<string, string>> = {
  'counters.gcl': 'var x, y: 0..2',
  'gauge.gcl': `var level: 0..2 :in 0..1
    action Rise when level < 2 << level := level + 1 >>
    action Drop when level = 2 << level :in 0..1 >>`,
};

const DATA = `import "counters.gcl"
type Id = symmetric SIZE
var flag: array [Id] of bool
var members: set of Id
var owner: Id?
var cell: array [0..1] of 0..1
procedure claim(who: Id) begin << await owner = none; owner := who >>; << owner := none >> end
procedure enrol(who: Id) begin members := members union {who} end`;

/** In these, `ME` is a member of `Id`, `SIDE` is 0 or 1, and `K` a fresh small number. */
const LOOP_BODIES = [
  'flag[q] := not flag[q]',
  'flag[q] := flag[ME]',
  'if flag[q] -> enrol(q) [] else -> skip fi',
  'if flag[q] -> owner := q [] else -> skip fi',
  'if flag[q] -> y := K [] else -> skip fi',
  'if flag[q] -> y := 1 [] else -> y := 2 fi',
  'if flag[q] and y < 2 -> y := y + 1; flag[q] := false [] else -> skip fi',
  'if flag[q] -> y := y + 1 [] else -> skip fi',
  'if flag[q] -> y := y + 1 [] else -> y := y - 1 fi',
  'y := y + (if flag[q] then 1 else -1)',
  'y := max(y, if q in members then 2 else 1)',
  'members := members minus {q}; flag[q] := #members > 0',
  'await flag[q]; cell[0] := x',
  'await not flag[q] or q in members; assert not flag[q]',
  'flag[ME] := flag[ME] or q in members',
  'let old = flag[q]; flag[q] := q in members; cell[1] := if old then 1 else 0',
];
const SHARED = [
  'x := (x + 1) mod 3',
  'x := K',
  'y := K',
  'y := x',
  'x := a',
  'y := (b + 1) mod 3',
  'a := x',
  'b := y',
  'a :in 0..1',
  'cell[SIDE] := a mod 2',
  'cell[SIDE] := 1 - cell[SIDE]',
  'b := cell[1 - SIDE]',
  'b := cell[SIDE]',
  'cell[a mod 2] := 1',
  'await x != K',
  'await a = x',
  'assert x + y < 4',
  'x := x + a',
];
const SYMMETRIC = [
  'flag[ME] := true',
  'flag[ME] := not flag[ME]',
  'enrol(ME)',
  'members := members minus {ME}',
  'owner := ME',
  'await owner in {none, ME}',
  'a := if flag[ME] then 1 else 0',
  'await exists q in Id: q != ME and flag[q]',
];
const PRIVATE = [
  'a := (a + 1) mod 3',
  'b := a',
  'a := K',
  'b :in 0..1',
  'a, b := b, a',
  'skip',
  'pair[a mod 2] := true',
  'a := if pair[1] then 1 else 0',
];
const SHARED_FACTS = [
  'x = K',
  'y = K',
  'x != y',
  'cell[0] = 1',
  'cell[x] = 0',
  'cell[0] != cell[1]',
  'owner != none',
  '#members = K',
  '(count q in Id: flag[q]) = K',
  '(exists q in members: owner = q and flag[q])',
];

interface Party {
  readonly name: string;
  readonly index?: 'Id' | '0..1';
  readonly labels: readonly string[];
}

export function writeProtocol(dice: Dice): string {
  const parties = dice.times(1, 2, (i): Party => {
    const index = i === 0 ? dice.pick(['Id', 'Id', '0..1'] as const) : undefined;
    return { name: dice.fresh('P'), index, labels: dice.times(2, 4, () => dice.fresh('l')) };
  });
  const size = parties.length === 1 && dice.chance(0.3) ? '3' : '2';
  const lines = [
    DATA.replace('SIZE', size),
    ...parties.map((party) => processText(party, parties, dice)),
    ...(dice.chance(0.15) ? [`action Meddle when ${fact(parties, dice)} << x := K >>`] : []),
    ...dice.times(1, 3, () => propertyText(parties, dice)),
  ];
  return `${lines.join('\n')}\n`.replace(/\bK\b/g, () => `${dice.between(0, 2)}`);
}

function processText({ name, index, labels }: Party, parties: readonly Party[], dice: Dice): string {
  const own = (text: string) => {
    const placed = text.replaceAll('SIDE', index === '0..1' ? 'p' : `${dice.between(0, 1)}`);
    if (!placed.includes('ME')) return placed;
    return index === 'Id' ? placed.replaceAll('ME', 'p') : `choose me in Id; ${placed.replaceAll('ME', 'me')}`;
  };
  const atomic = () =>
    own(
      dice
        .times(1, 2, () =>
          dice.oneOf(
            [5, () => dice.pick(SHARED)],
            [index === 'Id' ? 5 : 2, () => dice.pick(SYMMETRIC)],
            [2, () => `for q in Id do ${dice.pick(LOOP_BODIES)} od`],
          ),
        )
        .join('; '),
    );
  const item = (label: string) =>
    dice.oneOf(
      [10, () => `<< ${atomic()} >>`],
      [3, () => `<< ${atomic()} >>; ${dice.pick(PRIVATE)}`],
      [6, () => dice.pick(PRIVATE)],
      [1, () => `${dice.pick(PRIVATE)}; goto ${label}`],
      [2, () => `${dice.pick(PRIVATE)}; if a = K -> goto ${dice.pick(labels)} [] else -> skip fi`],
      [1, () => `do ${dice.pick(['', 'fair ', 'strong fair '])}<< x = K -> ${atomic()} >> od`],
      [1, () => `await ${fact(parties, dice)}`],
      [1, () => `{ not (${dice.pick(['a = K', 'b = K'])} and ${dice.pick(SHARED_FACTS)}) } skip`],
      [index === 'Id' && 1, () => 'claim(p)'],
      [index === 'Id' && dice.chance(0.4) && 1, () => 'for q in Id do << flag[q] := true >> od'],
    );
  const items = [
    ...labels.map((label) => `${label}: ${item(label)}`),
    ...(dice.chance(0.4) ? [`goto ${labels[0]}`] : []),
  ];
  const head = `${dice.pick(['', 'fair ', 'fair ', 'strong fair '])}process ${name}${index ? `[p in ${index}]` : ''}`;
  const start = !index && dice.chance(0.3) ? ' :in 0..1' : '';
  return `${head}\n  var a: 0..2${start}\n  var b: 0..2\n  var pair: array [0..1] of bool\nbegin\n  ${items.join(';\n  ')}\nend`;
}

function fact(parties: readonly Party[], dice: Dice): string {
  if (dice.chance(0.5)) return dice.pick(SHARED_FACTS);
  const { name, index, labels } = dice.pick(parties);
  const [one, other] = index ? [`${name}[m]`, `${name}[n]`] : [name, name];
  const at = () => `${one}@${dice.pick([...labels, 'done', `${labels[0]}..${labels[1]}`])}`;
  const holds = `${dice.pick([one, one, other])}.${dice.pick(['a', 'b'])} = K`;
  const forms = [
    at(),
    at(),
    holds,
    `${at()} and ${holds}`,
    `not (${at()} => ${holds})`,
    `not ${at()} and ${holds}`,
    `(${at()} or ${at()}) and ${holds}`,
    `if ${at()} then x = K else ${holds}`,
  ];
  return `(${index ? `exists m, n in ${index}: ` : ''}${dice.pick(forms)})`;
}

function propertyText(parties: readonly Party[], dice: Dice): string {
  const facts = (most: number) => dice.times(1, most, () => fact(parties, dice)).join(' and ');
  const { name, index, labels } = dice.pick(parties);
  const member = index ? `${name}[p]` : name;
  const moved = `(${index ? `exists p in ${index}: ` : ''}moved(${member}))`;
  const named = (word: string, text: string) => `${word} ${dice.fresh('Claim')}: ${text}`;
  const between = `${member}@${dice.pick(labels)} ~> ${member}@${dice.pick([...labels, 'done'])}`;
  return dice.oneOf(
    [5, () => named('reachable', facts(3))],
    [4, () => named('invariant', `not (${facts(3)})`)],
    [1, () => named('step', `not (${facts(1)} and (${facts(1)})')`)],
    [1, () => named('step', `${moved} and x' = x and y' = y => ${facts(1)}`)],
    [2, () => named('property', `${dice.pick(['eventually', 'always eventually', 'eventually always'])} ${facts(1)}`)],
    [1, () => named('property', `${facts(1)} ~> ${facts(1)}`)],
    [1, () => `bounded ${dice.fresh('Claim')} by ${index ? `${name}[p in ${index}]` : name}: ${between}`],
    [
      1,
      () =>
        `refines ${dice.fresh('Claim')}: "gauge.gcl" with level = ${dice.pick(['x', 'y', `if ${facts(1)} then 2 else x mod 2`])}`,
    ],
    [1, () => `constraint not (${facts(2)})`],
    [1, () => `final ${facts(1)}`],
  );
}
