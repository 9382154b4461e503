// Cuts a text into pieces. Which word or symbol a piece is, lexer.ts looks up: a pattern for each would cost start-up time.
import { FOREIGN_SYMBOLS } from './foreign-symbols.js';
import { LOOK_ALIKES, MATHEMATICAL, SYMBOLS, type Spelling } from './vocabulary.js';

export const SYMBOL_KINDS: ReadonlyMap<string, Spelling> = new Map([
  ...SYMBOLS.map((symbol) => [symbol, symbol] as const),
  ...[MATHEMATICAL, LOOK_ALIKES]
    .flatMap((table) => Object.entries(table))
    .flatMap(([kind, spellings]) => spellings.map((spelling) => [spelling, kind as Spelling] as const)),
]);

/** What may follow the first character of a name, as the inside of a character class. */
export const NAME_PART = String.raw`\p{L}\p{M}\p{Nd}_₀-₉`;

type Matcher = (text: string, offset: number) => string | undefined;

function sticky(pattern: RegExp): Matcher {
  return (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
  };
}

// Unicode's classes take milliseconds to compile, so they are kept from files whose names are all ASCII.
const asciiWord = sticky(/\w+/y);
let unicodeWord: Matcher | undefined;

function word(text: string, offset: number): string | undefined {
  const ascii = asciiWord(text, offset);
  const next = text.charAt(offset + (ascii?.length ?? 0));
  if (next < '\x80' || SYMBOL_KINDS.has(next)) return ascii;
  // Two look-alikes of a prime are letters to Unicode. They belong to a name only before another letter.
  unicodeWord ??= sticky(new RegExp(`[\\p{L}\\w](?:(?![ʹʼ](?!\\p{L}))[${NAME_PART}])*`, 'uy'));
  return unicodeWord(text, offset);
}

const symbols = new Set([...SYMBOL_KINDS.keys(), ...Object.keys(FOREIGN_SYMBOLS)]);
const symbolPrefixes = new Set([...symbols].flatMap((symbol) => Array.from(symbol, (_, i) => symbol.slice(0, i + 1))));

/** The longest symbol that takes no part of a name (`x:inner`) or of a comment (`S \// why`). */
function symbol(text: string, offset: number): string | undefined {
  let longest: string | undefined;
  for (let end = offset + 1; end <= text.length && symbolPrefixes.has(text.slice(offset, end)); end++) {
    const candidate = text.slice(offset, end);
    const last = text[end - 1];
    const cutsName = last >= 'a' && last <= 'z' && word(text, end - 1) !== last;
    const cutsComment = last === '/' && (text[end] === '/' || text[end] === '*');
    if (symbols.has(candidate) && !cutsName && !cutsComment) longest = candidate;
  }
  return longest;
}

const PIECES = {
  // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z
  space: sticky(/[\s\x1A\x85\xAD\u200B\u2060]+/y),
  comment: sticky(/\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y),
  'foreign-comment': sticky(/\\\*[^\r\n]*|\(\*[^]*?(?:\*\)|$)/y),
  string: sticky(/"(?:[^"\\\r\n]+|\\[^\r\n]?)*"?|[“„”][^"“”\r\n]*["“”]?/y),
  'spaced-box': sticky(/\[\s+\]/y),
  'foreign-map': sticky(/\|->/y),
  symbol,
  fraction: sticky(/\d+\.\d+/y),
  word,
  stray: sticky(/[^]/uy),
};

export type PieceKind = keyof typeof PIECES;

const MATCHERS = Object.entries(PIECES) as [PieceKind, Matcher][];

/** The pieces cover the whole text. Chevrotain's `Lexer` would add nothing to this loop but milliseconds of set-up. */
export function scan(text: string, visit: (kind: PieceKind, piece: string, offset: number) => void): void {
  for (let offset = 0; offset < text.length;) {
    for (const [kind, match] of MATCHERS) {
      const piece = match(text, offset);
      if (piece === undefined) continue;
      visit(kind, piece, offset);
      offset += piece.length;
      break;
    }
  }
}
