// Words that start a statement or declaration in TLA+, PlusCal, Promela or C. Here they are names, until they cause an error.

const ADVICE: readonly (readonly [words: string, suggestion: string])[] = [
  ['while', 'a loop is `do guard -> statements od`'],
  ['atomic d_step', 'write `<< statements >>`'],
  ['either', 'a free choice is `if true -> … [] true -> … fi`'],
  ['with', 'write `choose x in S;` or `let x = e;`'],
  ['when', 'write `await condition`'],
  ['call', 'a call is just `name(arguments)`'],
  ['break', 'a `do` ends when no guard holds; to leave it early, write `goto` and a label'],
  ['abort', 'write `assert false`'],
  ['run', 'every process runs from the start; to hold one back, begin it with `await`'],
  ['elsif elif elseif', 'write `[] guard -> statements`'],
  ['case switch', 'write `if guard -> … [] guard -> … fi`, or in an expression `if c then a else b`'],
  ['endif', 'write `fi`'],
  ['done endwhile endfor enddo', 'write `od`'],
  ['proctype active thread', 'write `process Name[p in 1..N] begin … end`'],
  ['inline macro void proc', 'write `procedure name(x: T) begin … end`'],
  ['function fun fn define operator', 'write `def name(x: T) = expression`'],
  ['variable variables shared', 'write `var name: Type`'],
  ['bool boolean bit byte short int unsigned', 'the type follows the name: `var x: 0..255`, `var b: bool`'],
  ['chan', 'a channel is a sequence: `var c: seq [N] of Message`'],
  ['constant constants', 'write `const N = 3`; `-D N=4` or a scenario gives it another value'],
  ['mtype enum', 'write `type Name = enum { a, b }`'],
  ['typedef struct', 'write `type Name = record a: T, b: U end`'],
  [
    'extends instance include',
    'sets, sequences and integers are built in; for a file of your own, write `import "file.gcl"`',
  ],
  ['module algorithm', 'a spec has no header; remove this line'],
  ['ltl never theorem', 'write `property Name: always …`, or `invariant Name: …`'],
  ['unchanged', 'remove it: whatever a step does not assign stays as it is'],
  ['except', 'assign the element itself: `a[i] := e`'],
  ['color', 'write `colour`'],
];

export const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map(
  ADVICE.flatMap(([words, suggestion]) => words.split(' ').map((word) => [word, suggestion] as const)),
);

/** TLA+'s operators that read as a set difference, such as `S \cup T`. */
export const BACKSLASH_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    A: 'forall',
    E: 'exists',
    cup: 'union',
    cap: 'inter',
    intersect: 'inter',
    o: '++',
    leq: '<=',
    geq: '>=',
    land: 'and',
    lor: 'or',
    lnot: 'not',
    neg: 'not',
    equiv: '<=>',
  }),
);

/** Operators that are words elsewhere. */
export const OPERATOR_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({ U: 'until', implies: '=>', iff: '<=>', equivalent: '<=>', xor: '!=', cand: 'and', cor: 'or' }),
);
