import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { decode } from '../syntax/decode.js';
import { MAX_SOURCE_SIZE } from '../syntax/limits.js';
import { analyse, type Analysis } from './analysis.js';

/** The search for files that import another stops here, in case the folder is a whole home directory. */
const MAX_FOLDERS_SEARCHED = 5000;

function specsUnder(roots: readonly string[]): string[] {
  const folders = [...roots];
  const specs: string[] = [];
  for (let index = 0; index < Math.min(folders.length, MAX_FOLDERS_SEARCHED); index++) {
    const entries = orNothing(() => readdirSync(folders[index], { withFileTypes: true })) ?? [];
    for (const entry of entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')) {
      if (entry.isDirectory()) folders.push(join(folders[index], entry.name));
      else if (/\.gcl$/i.test(entry.name)) specs.push(join(folders[index], entry.name));
    }
  }
  return specs;
}

/** A file that cannot be read is no reason to fail a search. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The files as the editor has them, or else as the disk does, and their analyses. */
export class Workspace {
  private readonly analyses = new Map<string, Analysis>();

  constructor(
    private readonly roots: readonly string[],
    private readonly open = new Map<string, string>(),
  ) {}

  /** `undefined` where the editor has closed the file or the disk has changed. */
  update(path: string, text: string | undefined): void {
    if (text === undefined) this.open.delete(path);
    else this.open.set(path, text);

    for (const [other, { sources, relation, tree }] of this.analyses) {
      const mayLackImport = !relation && tree.declarations.some((declaration) => 'path' in declaration);
      if (mayLackImport || sources.some((source) => source.path === path)) this.analyses.delete(other);
    }
  }

  /** A workspace to try edits in. */
  withTexts(texts: ReadonlyMap<string, string>): Workspace {
    return new Workspace(this.roots, new Map([...this.open, ...texts]));
  }

  analysisOf(path: string): Analysis {
    const known = this.analyses.get(path);
    if (known) return known;
    const analysis = analyse({ path, text: this.textOf(path) }, (imported) => this.read(imported));
    // The editor does not say when the other files change.
    if (this.open.has(path)) this.analyses.set(path, analysis);
    return analysis;
  }

  /** The analyses of a file and of all that import it, directly or not. */
  usersOf(path: string): Analysis[] {
    const folders = this.roots.length > 0 || !isAbsolute(path) ? this.roots : [dirname(path)];
    const candidates = new Set([...this.open.keys(), ...specsUnder(folders)]);
    const texts = new Map(Array.from(candidates, (other) => [other, orNothing(() => this.textOf(other)) ?? '']));
    const users = new Map([[path, this.analysisOf(path)]]);
    for (const used of users.keys()) {
      for (const [other, text] of texts) {
        if (users.has(other) || !text.includes(basename(used))) continue;
        const analysis = this.analysisOf(other);
        if (analysis.sources.some((source) => source.path === path)) users.set(other, analysis);
      }
    }
    return [...users.values()];
  }

  private textOf(path: string): string {
    const content = this.read(path);
    return typeof content === 'string' ? content : decode(path, content).source.text;
  }

  private read(path: string): string | Uint8Array {
    const text = this.open.get(path);
    if (text !== undefined) return text;
    // Reading a pipe or a device might never end.
    const status = statSync(path);
    if (!status.isFile() || status.size > MAX_SOURCE_SIZE) throw new Error('it is not a file, or is too large');
    return readFileSync(path);
  }
}
