// Every word and symbol of the language. A token is known by its ASCII spelling.

// prettier-ignore
export const RESERVED_WORDS = [
  'and', 'or', 'not', 'in', 'notin', 'subseteq', 'union', 'inter', 'minus', 'div', 'mod', 'if', 'fi', 'then', 'else',
  'do', 'od', 'for', 'where', 'forall', 'exists', 'always', 'eventually', 'until', 'true', 'false', 'none', 'any',
  'skip', 'await', 'assert', 'let', 'choose', 'goto', 'return', 'begin', 'end', 'var', 'const', 'type', 'def',
  'procedure', 'process',
] as const;

/** Words of the grammar that are also free as names. */
// prettier-ignore
export const CONTEXTUAL_WORDS = [
  'import', 'enum', 'symmetric', 'record', 'assume', 'init', 'final', 'constraint', 'strong', 'fair', 'action', 'when',
  'invariant', 'step', 'reachable', 'property', 'bounded', 'by', 'scenario', 'with', 'expect', 'holds', 'violated',
  'incomplete', 'within', 'after', 'steps', 'state', 'states', 'array', 'set', 'seq', 'of', 'count', 'sum', 'reach',
  'from', 'picture', 'node', 'edge', 'mark', 'at', 'label', 'colour', 'style', 'refines', 'override',
] as const;

/** `▯` is a token of its own, for unlike `[]` it cannot be the empty sequence. */
// prettier-ignore
export const SYMBOLS = [
  '<<', '>>', '->', '[]', '▯', ':=', ':in', '=>', '<=>', '~>', '=', '!=', '<', '<=', '>', '>=', '++', '..', '+', '-',
  '*', '#', '(', ')', '[', ']', '{', '}', ',', ';', ':', '.', "'", '@', '?',
] as const;

/** To the parser these are plain names. Editors colour and offer them. */
export const BUILT_IN_TYPES = ['bool', 'int'] as const;
export const BUILT_IN_FUNCTIONS = ['min', 'max', 'abs', 'head', 'tail', 'moved'] as const;

export type Spelling = (typeof RESERVED_WORDS | typeof CONTEXTUAL_WORDS | typeof SYMBOLS)[number];
export type TokenKind = Spelling | 'NAME' | 'NUMBER' | 'STRING';

/** The language's other spellings. The formatter writes the first. */
export const MATHEMATICAL: Partial<Record<Spelling, readonly string[]>> = {
  '<<': ['⟨', '\u2329', '\u3008'],
  '>>': ['⟩', '\u232A', '\u3009'],
  '->': ['→'],
  '▯': ['▯', '⫿'],
  ':in': [':∈'],
  and: ['∧'],
  or: ['∨'],
  not: ['¬'],
  '=>': ['⇒'],
  '<=>': ['⇔', '≡'],
  '!=': ['≠'],
  '<=': ['≤'],
  '>=': ['≥'],
  in: ['∈'],
  notin: ['∉'],
  subseteq: ['⊆'],
  forall: ['∀'],
  exists: ['∃'],
  always: ['□'],
  eventually: ['◇'],
  '~>': ['↝'],
  union: ['∪'],
  inter: ['∩'],
  minus: ['\\'],
};

/** What word processors, PDFs and input methods put in a symbol's place. Each can mean only one thing, so it is accepted. */
export const LOOK_ALIKES: Partial<Record<Spelling, readonly string[]>> = {
  '<<': ['‹', '«', '⟪', '《', '❬', '❮', '❰', '⧼', '≪', '＜＜'],
  '>>': ['›', '»', '⟫', '》', '❭', '❯', '❱', '⧽', '≫', '＞＞'],
  '->': ['⟶', '➔', '−>', '–>', '—>'],
  '▯': ['▮', '⌷'],
  '-': ['−', '–', '‐', '‑', '‒', '－', '﹣', '˗'],
  "'": ['′', '’', '´', '‘', 'ʹ', 'ʼ', '＇'],
  '*': ['∗', '×', '⋅', '·'],
  ':=': ['≔', '∶=', '：=', '：＝'],
  ':': ['∶', '：'],
  ';': ['\u037E', '；'],
  ',': ['，'],
  '(': ['（'],
  ')': ['）'],
  '..': ['‥'],
  '=>': ['⟹'],
  '<=>': ['⟺'],
  '<=': ['⩽', '≦'],
  '>=': ['⩾', '≧'],
  '!=': ['=\u0338'],
  '~>': ['⇝', '⤳'],
  and: ['⋀'],
  or: ['⋁'],
  union: ['⋃'],
  inter: ['⋂'],
  in: ['∊'],
  notin: ['∈\u0338'],
  minus: ['∖'],
  always: ['◻', '☐'],
  eventually: ['◊', '♢', '⋄'],
};

export function isOneOf(kind: string, kinds: readonly string[]): boolean {
  return kinds.includes(kind);
}
