import type { Diagnostic } from '../core/diagnostic.js';
import { lineText, positionAt, positionOf, type Span } from '../core/source.js';
import { widthOf } from '../syntax/width.js';
import type { Style } from './style.js';
import { printable } from './text.js';

/** The most characters of a line that an excerpt shows on either side of the start of its span. */
const CONTEXT = 100;

export function showDiagnostics(diagnostics: readonly Diagnostic[], style: Style): string {
  return diagnostics.map((diagnostic) => `${diagnosticLines(diagnostic, style).join('\n')}\n\n`).join('');
}

function diagnosticLines({ severity, code, message, span, suggestion }: Diagnostic, style: Style): string[] {
  const paint = severity === 'error' ? style.red : style.yellow;
  return [
    `${paint.bold(severity)}${style.bold(`: ${printable(message)}`)} ${style.dim(`[${code}]`)}`,
    ...(span ? excerptLines(span, style, paint) : []),
    ...(suggestion ? [`  ${style.cyan('help:')} ${printable(suggestion)}`] : []),
  ];
}

export function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${printable(span.source.path)}:${line}:${column}`;
}

/** Where a span is, and its first line with the span underlined. */
export function excerptLines(span: Span, style: Style, paint: Style): string[] {
  const start = positionOf(span);
  const end = positionAt(span.source, span.end);
  const characters = Array.from(printable(lineText(span.source, start.line)));
  const at = start.column - 1;
  const first = Math.max(0, at - CONTEXT);
  const last = Math.min(characters.length, at + CONTEXT);
  const before = (first > 0 ? '…' : '') + characters.slice(first, at).join('');
  const rest = characters.slice(at, last).join('') + (last < characters.length ? '…' : '');
  const marked = characters.slice(at, end.line === start.line ? Math.min(last, end.column - 1) : last).join('');
  const margin = ' '.repeat(String(start.line).length);
  const carets = paint('^'.repeat(Math.max(1, widthOf(marked.trimEnd()))));
  return [
    `  ${style.dim(placeOf(span))}`,
    `  ${style.dim(`${start.line} │`)} ${before}${rest}`.trimEnd(),
    `  ${style.dim(`${margin} │`)} ${' '.repeat(widthOf(before))}${carets}`,
  ];
}
