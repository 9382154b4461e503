import { createToken, type IToken, type TokenType } from 'chevrotain';
import type { Source, Span } from '../core/source.js';
import { CONTEXTUAL_WORDS, RESERVED_WORDS, SYMBOLS, type TokenKind } from './vocabulary.js';

const name = createToken({ name: 'NAME' });

/** A parser completes and numbers these when it is built. `createToken` is slow, and only categories need it. */
export const TOKEN_TYPES = Object.fromEntries([
  ['NAME', name],
  ...['NUMBER', 'STRING'].map((kind) => [kind, { name: kind }]),
  ...[...RESERVED_WORDS, ...SYMBOLS].map((kind) => [kind, { name: `"${kind}"` }]),
  ...CONTEXTUAL_WORDS.map((word) => [word, createToken({ name: `"${word}"`, categories: name })]),
]) as Record<TokenKind, TokenType>;

export interface Token extends IToken {
  readonly kind: TokenKind | 'EOF';
  /** A word in its composed form, a number without leading zeros, the text of a string; otherwise the kind. */
  readonly value: string;
  readonly span: Span;
  /** No other token stands before it on its line. */
  readonly startsLine: boolean;
}

export function isName(token: Token): boolean {
  return token.kind === 'NAME' || token.tokenType.CATEGORIES?.[0] === name;
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: Math.max(first.start, last.end) };
}

export function pointAt(source: Source, offset: number): Span {
  return { source, start: offset, end: offset };
}
