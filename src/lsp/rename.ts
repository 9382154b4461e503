import { basename } from 'node:path';
import {
  LSPErrorCodes,
  ResponseError,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Diagnostic } from '../core/diagnostic.js';
import { textOf, type Span } from '../core/source.js';
import type { SymbolEntry } from '../semantics/symbols.js';
import { tokenize } from '../syntax/lexer.js';
import { isName } from '../syntax/tokens.js';
import { occurrenceAt, occurrencesIn, type Analysis } from './analysis.js';
import { locationOf, rangeOf } from './locations.js';
import { usesOf } from './references.js';
import type { Workspace } from './workspace.js';

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function canName(symbol: SymbolEntry, text: string): boolean {
  const { tokens, diagnostics } = tokenize({ path: '', text });
  const [token] = tokens;
  const isWord = isName(token) || (token.kind === 'NUMBER' && symbol.kind === 'label');
  return isWord && diagnostics.length === 0 && textOf(token.span) === text;
}

function textsAfter(uses: readonly Span[], newName: string): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { source, start, end } of uses.toSorted((a, b) => b.start - a.start)) {
    const text = texts.get(source.path) ?? source.text;
    texts.set(source.path, text.slice(0, start) + newName + text.slice(end));
  }
  return texts;
}

/** Which names of a file stand for the same thing. A rename that captures another name changes this. */
function bindingsOf(analysis: Analysis): string {
  const numbers = new Map<SymbolEntry, number>();
  const occurrences = occurrencesIn(analysis);
  for (const { symbol } of occurrences) numbers.set(symbol, numbers.get(symbol) ?? numbers.size);
  return occurrences.map(({ symbol }) => numbers.get(symbol)).join();
}

function errorsOf({ diagnostics }: Analysis): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error');
}

export function prepareRename(analysis: Analysis, offset: number): Range | undefined {
  const occurrence = occurrenceAt(analysis, offset);
  return occurrence && rangeOf(occurrence.span);
}

/** Refuses where the result would mean something else. */
export function rename(workspace: Workspace, analysis: Analysis, offset: number, newName: string): WorkspaceEdit {
  const symbol = occurrenceAt(analysis, offset)?.symbol ?? refuse('There is no name here that the spec declares.');
  if (!canName(symbol, newName)) refuse(`"${newName}" is not a name, or is a reserved word.`);
  const users = [analysis, ...workspace.usersOf(symbol.span.source.path)];
  const uses = usesOf(symbol.span, users);
  const trial = workspace.withTexts(textsAfter(uses, newName));
  for (const before of users) {
    const file = basename(before.source.path);
    if (!before.isComplete) refuse(`Mend the syntax of ${file} first: it may hide uses of ${symbol.name}.`);
    const after = trial.analysisOf(before.source.path);
    if (errorsOf(after).length > errorsOf(before).length)
      refuse(`That would break ${file}: ${errorsOf(after)[0].message}`);
    if (bindingsOf(after) !== bindingsOf(before)) refuse(`${newName} already means something else in ${file}.`);
  }
  const changes: Record<string, TextEdit[]> = {};
  for (const { uri, range } of uses.map(locationOf)) (changes[uri] ??= []).push({ range, newText: newName });
  return { changes };
}
