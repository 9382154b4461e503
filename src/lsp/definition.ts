import { dirname, resolve } from 'node:path';
import type { Location } from 'vscode-languageserver/node';
import { covers, occurrenceAt, type Analysis } from './analysis.js';
import { locationOf } from './locations.js';

/** Where a name is declared, or the file that an import names. */
export function definition(analysis: Analysis, offset: number): Location | undefined {
  const { source, sources, tree } = analysis;
  for (const node of tree.declarations) {
    if ((node.kind !== 'import' && node.kind !== 'refines') || !covers(node.path.span, source, offset)) continue;
    const imported = sources.find(({ path }) => path === resolve(dirname(source.path), node.path.value));
    return imported && locationOf({ source: imported, start: 0, end: 0 });
  }
  const occurrence = occurrenceAt(analysis, offset);
  return occurrence && locationOf(occurrence.symbol.span);
}
