import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFile } from './faults.js';

/** The file itself, or the .gcl files anywhere under a folder, in order. */
export function specFiles(path: string): string[] {
  if (!withFile('read', path, () => statSync(path)).isDirectory()) return [path];
  return withFile('read', path, () => readdirSync(path, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .filter((entry) => entry.isDirectory() || /\.gcl$/i.test(entry.name))
    .map(({ name }) => join(path, name))
    .sort()
    .flatMap(specFiles);
}
