// The wording of the parser's errors.
import type { Diagnostic } from '../../core/diagnostic.js';
import { positionOf, textOf, type Span } from '../../core/source.js';
import { closest } from '../closest.js';
import { syntaxError } from '../lexical-errors.js';
import { isName, pointAt, type Token } from '../tokens.js';
import { isOneOf, RESERVED_WORDS, type Spelling } from '../vocabulary.js';
import { FORMS } from './forms.js';
import { habitAt } from './habits/habits.js';
import type { Reader } from './reader.js';

function describe(token: Token): string {
  if (token.kind === 'EOF') return 'the end of the text';
  return token.kind === 'STRING' ? 'a string' : `\`${textOf(token.span).replace(/\s+/g, ' ').slice(0, 60)}\``;
}

function afterLast(reader: Reader): Span {
  const { source, end } = reader.peek(0).span;
  return pointAt(source, end);
}

function reservedWord(reader: Reader, expected: string): Diagnostic | undefined {
  const { kind, span } = reader.peek();
  const standsAsName = expected === 'a name' ? !reader.peek().startsLine : reader.sees(2, ':=', ':');
  if (!standsAsName || !isOneOf(kind, RESERVED_WORDS)) return undefined;
  return syntaxError('reserved-word', span, `${describe(reader.peek())} is a reserved word`, 'choose another name');
}

function reminder(reader: Reader, expected: string): string | undefined {
  const first = reader.peek(reader.phraseStart - reader.position + 1);
  if (expected === 'a declaration') {
    const meant = first.kind === 'NAME' ? closest(first.value, Object.keys(FORMS)) : undefined;
    return meant && `did you mean \`${meant}\`?`;
  }
  // Most of these keywords are also names, which a statement or guard may start with.
  const form = isName(first) && !first.startsLine ? undefined : FORMS[first.kind];
  return form && expected !== 'an expression' && expected !== '`:=`' && expected !== '`->`'
    ? `the form is \`${form}\``
    : undefined;
}

export function unexpected(reader: Reader, expected: string): Diagnostic {
  const found = reader.peek();
  // What is missing at the end of a line is shown there, not at whatever the next line starts with.
  const endsLine = found.startsLine && reader.position > reader.phraseStart;
  const message = endsLine
    ? `expected ${expected} after ${describe(reader.peek(0))}`
    : `expected ${expected}, found ${describe(found)}`;
  return (
    habitAt(reader, expected) ??
    reservedWord(reader, expected) ??
    syntaxError('unexpected-token', endsLine ? reader.peek(0).span : found.span, message, reminder(reader, expected))
  );
}

export function missingSemicolon(reader: Reader): Diagnostic {
  const fix = { span: afterLast(reader), text: ';' };
  const message = 'a `;` is missing between two statements';
  return (
    habitAt(reader, '`;`') ??
    syntaxError('missing-semicolon', reader.peek(0).span, message, 'write `;` after this', fix)
  );
}

export function unclosed(reader: Reader, opener: Token, closer: Spelling, isSlip: boolean): Diagnostic {
  const found = reader.peek();
  const text = closer === '>>' && textOf(opener.span) !== '<<' ? '⟩' : closer;
  const message = `expected \`${text}\` to close the ${describe(opener)} on line ${positionOf(opener.span).line}, found ${describe(found)}`;
  if (isSlip) return syntaxError('unclosed', found.span, message, `write \`${text}\``, { span: found.span, text });
  const fix = { span: afterLast(reader), text: isOneOf(closer, [')', ']', '}']) ? text : ` ${text}` };
  const endsHere = found.startsLine || reader.sees(1, 'EOF', ';', '>>', 'fi', 'od', 'end');
  const plain = endsHere
    ? syntaxError('unclosed', found.span, message, `add \`${text}\``, fix)
    : syntaxError('unclosed', found.span, message);
  return habitAt(reader, `\`${closer}\``) ?? plain;
}
