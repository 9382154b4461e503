import { textOf } from '../../core/source.js';
import type { Token } from '../tokens.js';
import { isOneOf, MATHEMATICAL, type Spelling } from '../vocabulary.js';

export type Symbols = 'ascii' | 'unicode' | 'as-written';

/** Whatever the choice, a look-alike becomes the real symbol. */
export function spell(token: Token, symbols: Symbols, isSeparator: boolean): string {
  const written = textOf(token.span);
  if (token.kind === 'EOF' || token.kind === 'NAME' || token.kind === 'NUMBER' || token.kind === 'STRING')
    return written;
  const kind: Spelling = isSeparator ? '▯' : token.kind;
  const ascii = isSeparator ? '[]' : kind;
  const wasAscii = token.kind === '[]' || (token.value === written.normalize('NFKC') && token.kind !== '▯');
  const wantsAscii = symbols === 'ascii' || (symbols === 'as-written' && wasAscii);
  return wantsAscii ? ascii : (MATHEMATICAL[kind]?.[0] ?? ascii);
}

/** Whether a space stands between two tokens, where no layout rule says. */
export function isSpaced(before: Token, beforeText: string, after: Token): boolean {
  if (isOneOf(beforeText, ['¬', '□', '◇'])) return false;
  if (isOneOf(before.kind, ['(', '[', '{', '.', '..', '@'])) return false;
  return !isOneOf(after.kind, [')', ']', '}', '.', '..', '@', ',', ';', ':', "'", '?']);
}
