// What the habits are made of.
import type { Diagnostic } from '../../../core/diagnostic.js';
import type { Span } from '../../../core/source.js';
import { replacing, syntaxError } from '../../lexical-errors.js';
import { spanning } from '../../tokens.js';
import type { Reader } from '../reader.js';

/** `expected` is what the parser would otherwise say that it expected. */
export type Habit = (reader: Reader, expected: string) => Diagnostic | false | undefined;

export function advise(span: Span, message: string, suggestion: string): Diagnostic {
  return syntaxError('foreign-syntax', span, message, suggestion);
}

export function rewrite(span: Span, message: string, text: string, suggestion = `write \`${text}\``): Diagnostic {
  return syntaxError('foreign-syntax', span, message, suggestion, replacing(span, text));
}

export function range(reader: Reader, from: number, to: number): Span {
  return spanning(reader.peek(from).span, reader.peek(to).span);
}

/** Whether the tokens from a distance on are written as this text, with nothing between them. */
export function spells(reader: Reader, distance: number, text: string): boolean {
  const { source, start } = reader.peek(distance).span;
  return !reader.sees(distance, 'EOF') && source.text.startsWith(text, start);
}

export function phraseDistance(reader: Reader): number {
  return reader.phraseStart - reader.position + 1;
}
