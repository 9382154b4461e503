// The lexer's vocabulary, sorted into the classes that editors colour.
import { INFIX_OPERATORS, PREFIX_OPERATORS } from '../../src/syntax/precedence.js';
import { CONTEXTUAL_WORDS, LOOK_ALIKES, MATHEMATICAL, RESERVED_WORDS, SYMBOLS } from '../../src/syntax/vocabulary.js';

function without(words: readonly string[], ...taken: (readonly string[])[]): string[] {
  return words.filter((word) => !taken.flat().includes(word));
}

/** With their other spellings, the longest first. */
function spelled(kinds: readonly string[]): string[] {
  const others = [MATHEMATICAL, LOOK_ALIKES].flatMap((table) => Object.entries(table));
  const all = [...kinds, ...others.flatMap(([kind, spellings]) => (kinds.includes(kind) ? spellings : []))];
  return [...new Set(all)].filter((text) => !/^\w+$/.test(text)).sort((a, b) => b.length - a.length);
}

export const CONSTANTS = ['true', 'false', 'none', 'any'];
export const DECLARATION_WORDS = ['var', 'const', 'type', 'def', 'procedure', 'process'];
const INFIX_WORDS = INFIX_OPERATORS.filter((operator) => /^\w/.test(operator));
export const OPERATOR_WORDS = [
  ...INFIX_WORDS,
  ...PREFIX_OPERATORS.filter((operator) => /^\w/.test(operator)),
  'forall',
  'exists',
];
export const CONTROL_WORDS = without(RESERVED_WORDS, CONSTANTS, DECLARATION_WORDS, OPERATOR_WORDS);

// The other words are also free as names, so an editor can only tell them by what stands around them.

const ONLY_UNITS = ['steps', 'state', 'states'];
/** Keywords after a number. `step` also opens a declaration. */
export const UNITS = ['step', ...ONLY_UNITS];
/** Keywords after a name, at the end of an outcome or before its detail. */
export const VERDICTS = ['holds', 'violated', 'incomplete'];
/** Keywords before a `[` that is followed by `of`. */
export const COLLECTIONS = ['array', 'seq'];
/** Keywords before a space and an operand. */
export const LEADING_WORDS = without(CONTEXTUAL_WORDS, ONLY_UNITS, VERDICTS, COLLECTIONS);
/** Those of them that may also end a line. */
export const OPENING_WORDS = ['record', 'with', 'expect', 'when', 'init', 'assume', 'constraint'];
/** Words that can follow a name, and so do not start an operand. */
export const FOLLOWING_WORDS = [...INFIX_WORDS, 'then', 'else', 'do', 'od', 'fi', 'end', 'for', 'where'];

const BRACKET_KINDS = ['<<', '>>'];
const GUARD_KINDS = ['->', '[]', '▯'];
const PUNCTUATION = ['(', ')', '[', ']', '{', '}', ',', ';', ':', '.'];

export const BRACKETS = spelled(BRACKET_KINDS);
export const GUARD_SYMBOLS = spelled(GUARD_KINDS);
export const OPERATOR_SYMBOLS = spelled([
  ...without(SYMBOLS, BRACKET_KINDS, GUARD_KINDS, PUNCTUATION),
  ...OPERATOR_WORDS,
]);
