import type { DocumentHighlight, Location } from 'vscode-languageserver/node';
import type { Span } from '../core/source.js';
import { occurrenceAt, occurrencesIn, occurrencesOf, type Analysis } from './analysis.js';
import { locationOf, rangeOf } from './locations.js';
import type { Workspace } from './workspace.js';

function keyOf({ source, start }: Span): string {
  return `${start} ${source.path}`;
}

/** Each occurrence, in the given files, of the name declared at a span. The declaration is the first. */
export function usesOf(declaration: Span, analyses: readonly Analysis[]): Span[] {
  const symbols = analyses.flatMap(({ symbols }) => symbols.filter(({ span }) => keyOf(span) === keyOf(declaration)));
  return [...new Map(symbols.flatMap(occurrencesOf).map((span) => [keyOf(span), span])).values()];
}

export function references(
  workspace: Workspace,
  analysis: Analysis,
  offset: number,
  withDeclaration: boolean,
): Location[] {
  const declaration = occurrenceAt(analysis, offset)?.symbol.span;
  if (!declaration) return [];
  const uses = usesOf(declaration, [analysis, ...workspace.usersOf(declaration.source.path)]);
  return uses.slice(withDeclaration ? 0 : 1).map(locationOf);
}

export function highlights(analysis: Analysis, offset: number): DocumentHighlight[] {
  const wanted = occurrenceAt(analysis, offset)?.symbol;
  return occurrencesIn(analysis)
    .filter(({ symbol }) => symbol === wanted)
    .map(({ span }) => ({ range: rangeOf(span) }));
}
