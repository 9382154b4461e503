import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { inputError, withFile } from './faults.js';
import { installedPath } from './installation.js';
import { loadSpec } from './open.js';
import { specFiles } from './spec-files.js';

export interface Example {
  /** Its path among the bundled specs, without `.gcl`. */
  readonly name: string;
  /** The first sentence of the comment that it opens with. */
  readonly summary: string;
  readonly path: string;
}

/** The bundled specs. A file that declares no scenario is only there to be imported. */
export function listExamples(root = installedPath('specs')): Example[] {
  const examples = specFiles(root).flatMap((path) => {
    const text = readFileSync(path, 'utf8');
    const name = relative(root, path).slice(0, -'.gcl'.length).replaceAll(sep, '/');
    return /^scenario\s/m.test(text) ? [{ name, summary: summaryOf(text), path }] : [];
  });
  // By name, so that a spec comes before the folder of its variants.
  return examples.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function summaryOf(text: string): string {
  const comment = /^(?:\/\/.*\S.*\r?\n)+/.exec(text)?.[0].replace(/^\/\//gm, '') ?? '';
  // A full stop after a lone capital ends an initial, not a sentence.
  return comment
    .replace(/\s+/g, ' ')
    .trim()
    .split(/(?<!\b[A-Z])\.(?: |$)/)[0];
}

/**
 * Copies an example and what it imports into `folder`, and returns their new paths, its own first. A file that
 * differs from its copy is never replaced, and then nothing is written.
 */
export function copyExample(wanted: string, folder: string, root = installedPath('specs')): string[] {
  const { path } = findExample(wanted.replace(/\.gcl$/, ''), listExamples(root));
  const originals = loadSpec(path).sources.map((source) => source.path);
  let base = dirname(path);
  while (originals.some((original) => relative(base, original).startsWith('..'))) base = dirname(base);
  const copies = originals.map((original) => ({
    to: join(folder, relative(base, original)),
    bytes: readFileSync(original),
  }));
  const taken = copies.find(
    ({ to, bytes }) => existsSync(to) && !withFile('write', to, () => readFileSync(to)).equals(bytes),
  );
  if (taken) throw inputError('cannot-write', `${taken.to} exists already`, { suggestion: 'name another folder' });
  for (const { to, bytes } of copies) {
    withFile('write', to, () => {
      mkdirSync(dirname(to), { recursive: true });
      writeFileSync(to, bytes);
    });
  }
  return copies.map(({ to }) => to);
}

/** The last part of a name will do where it is unique. */
function findExample(wanted: string, examples: readonly Example[]): Example {
  const exact = examples.find(({ name }) => name === wanted);
  const matches = exact ? [exact] : examples.filter(({ name }) => name.endsWith(`/${wanted}`));
  if (matches.length === 1) return matches[0];
  const near = examples.map(({ name }) => name).filter((name) => name.includes(wanted));
  const suggestion = near.length > 0 ? `choose among ${near.join(', ')}` : '"gcl examples" lists them';
  throw inputError('unknown-example', `there is no example named ${wanted}`, { suggestion });
}
