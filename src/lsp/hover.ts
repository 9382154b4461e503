import { MarkupKind, type Hover } from 'vscode-languageserver/node';
import { lineText, positionOf } from '../core/source.js';
import type { SymbolEntry } from '../semantics/symbols.js';
import { occurrenceAt, type Analysis } from './analysis.js';
import { rangeOf } from './locations.js';
import { PRESENTATIONS, signatureOf } from './symbol-kinds.js';

/** The comment after a declaration on its line, or else those on the lines just above it. */
function remarksOn({ span }: SymbolEntry): string[] {
  const { line } = positionOf(span);
  const trailing = /\/\/(.*)/.exec(lineText(span.source, line));
  if (trailing) return [trailing[1]];
  const above: string[] = [];
  for (let number = line - 1; number > 0; number--) {
    const remark = /^\s*\/\/(.*)/.exec(lineText(span.source, number));
    if (!remark) break;
    above.push(remark[1]);
  }
  return above.reverse();
}

function plain(text: string): string {
  return text.trim().replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

export function hover(analysis: Analysis, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(analysis, offset);
  if (!occurrence) return undefined;
  const { symbol, span } = occurrence;
  // A bound name shares its line with what binds it, and the comment is about that.
  const remarks = symbol.kind === 'local' || symbol.kind === 'parameter' ? [] : remarksOn(symbol);
  const paragraphs = [
    `\`\`\`gcl\n${signatureOf(symbol)}\n\`\`\``,
    PRESENTATIONS[symbol.kind].noun + (symbol.owner ? ` of \`${symbol.owner}\`` : ''),
    remarks.map(plain).join('\n'),
  ];
  return { range: rangeOf(span), contents: { kind: MarkupKind.Markdown, value: paragraphs.join('\n\n').trim() } };
}
