import type { CodeLens } from 'vscode-languageserver/node';
import type { Analysis } from './analysis.js';
import { locationOf } from './locations.js';

/** "check" over each scenario. The command is the editor's own, and gets the file's URI and the scenario's name. */
export function lenses({ tree }: Analysis, command: string): CodeLens[] {
  return tree.declarations
    .filter((node) => node.kind === 'scenario')
    .map(({ name, span }) => {
      const { uri, range } = locationOf(span);
      return { range, command: { title: 'check', command, arguments: [uri, name.text] } };
    });
}
