import type { Diagnostic } from '../core/diagnostic.js';
import type { Source, Span } from '../core/source.js';
import { tooLarge } from './decode.js';
import { around, rule } from './grammar/combinators.js';
import { spec, withinLimits } from './grammar/declarations.js';
import { expression, missing } from './grammar/expressions.js';
import { Parser } from './grammar/parser.js';
import { attempt } from './grammar/recovery.js';
import { tokenize } from './lexer.js';
import { syntaxError } from './lexical-errors.js';
import { MAX_ERRORS, MAX_SOURCE_SIZE } from './limits.js';
import type { Token } from './tokens.js';
import type { Declaration, Expression, Spec } from './tree.js';

const loneExpression = rule('loneExpression', () =>
  around(
    attempt(withinLimits(expression), () => undefined),
    (read, reader) => {
      const value = read();
      if (value && !reader.sees(1, 'EOF')) reader.expected('the end of the expression');
      return value;
    },
  ),
);

let parser: Parser | undefined;

/** In source order, and no more than anyone would read. */
function firstOf(diagnostics: Diagnostic[]): Diagnostic[] {
  diagnostics.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
  const cut = diagnostics.at(MAX_ERRORS)?.span;
  if (cut === undefined) return diagnostics;
  const notice = syntaxError(
    'too-many-errors',
    cut,
    `there are more errors from here on; only ${MAX_ERRORS} are shown`,
  );
  return [...diagnostics.slice(0, MAX_ERRORS), notice];
}

/** The parser is bound to stumble on the rest of a line from which the lexer had to drop a character. */
function follows({ span }: Diagnostic, lexical: Diagnostic): boolean {
  const isDropped = ['unexpected-character', 'invisible-character', 'encoding'].includes(lexical.code);
  if (!isDropped || lexical.severity !== 'error' || !span || !lexical.span) return false;
  if (span.end < lexical.span.start) return /^[ \t]+$/.test(span.source.text.slice(span.end, lexical.span.start));
  return !/[\r\n]/.test(span.source.text.slice(lexical.span.end, span.start));
}

/** The parser knows more of a habit than the lexer, which takes the `!` in `{ wait! }` or `c!m` for a negation. */
function explains({ code, span, fix }: Diagnostic, lexical: Diagnostic): boolean {
  const habit = fix?.span ?? span;
  if (code !== 'foreign-syntax' || !habit || !lexical.span) return false;
  return habit.start <= lexical.span.start && lexical.span.end <= habit.end;
}

interface Read<T> {
  readonly value?: T;
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  readonly diagnostics: Diagnostic[];
}

function read<T>(start: string, source: Source): Read<T> {
  if (source.text.length > MAX_SOURCE_SIZE) return { tokens: [], comments: [], diagnostics: [tooLarge(source)] };
  // First, because building it numbers the token types.
  parser ??= new Parser([spec, loneExpression], { validate: false });
  const { tokens, comments, diagnostics: found } = tokenize(source);
  const { value, diagnostics } = parser.read<T>(start, tokens);
  const lexical = found.filter((earlier) => !diagnostics.some((diagnostic) => explains(diagnostic, earlier)));
  const fresh = diagnostics.filter((diagnostic) => !lexical.some((earlier) => follows(diagnostic, earlier)));
  return { value, tokens, comments, diagnostics: firstOf([...lexical, ...fresh]) };
}

function whole(source: Source): Span {
  return { source, start: 0, end: source.text.length };
}

export function parse(source: Source): { tree: Spec; tokens: readonly Token[]; diagnostics: Diagnostic[] } {
  const { value = [], tokens, comments, diagnostics } = read<Declaration[]>('spec', source);
  return { tree: { declarations: value, comments, span: whole(source) }, tokens, diagnostics };
}

/** Reads a text that is one expression, such as the value of a `-D`. */
export function parseExpression(source: Source): { expression: Expression; diagnostics: Diagnostic[] } {
  const { value, diagnostics } = read<Expression>('loneExpression', source);
  return { expression: value ?? missing(whole(source)), diagnostics };
}
