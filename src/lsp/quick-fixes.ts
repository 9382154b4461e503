import { CodeActionKind, type CodeAction } from 'vscode-languageserver/node';
import { textOf } from '../core/source.js';
import type { Analysis } from './analysis.js';
import { publishable } from './diagnostics.js';
import { locationOf } from './locations.js';

const LONGEST_QUOTED = 40;

function titleOf(old: string, text: string): string {
  if (text === '') return `Remove \`${old}\``;
  if (old === '') return `Add \`${text.trim()}\``;
  return `Write \`${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text.trim()}\``;
}

/** The fixes for the diagnostics that touch `start..end`. */
export function quickFixes(analysis: Analysis, start: number, end: number): CodeAction[] {
  return analysis.diagnostics.flatMap((diagnostic) => {
    const { span, fix } = diagnostic;
    if (!fix || span?.source.path !== analysis.source.path || span.end < start || span.start > end) return [];
    const { uri, range } = locationOf(fix.span);
    return {
      title: titleOf(textOf(fix.span), fix.text),
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [publishable(analysis, diagnostic)],
      edit: { changes: { [uri]: [{ range, newText: fix.text }] } },
    };
  });
}
