import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import type { Source } from '../core/source.js';
import { decode } from '../syntax/decode.js';
import { MAX_SOURCE_SIZE } from '../syntax/limits.js';
import { parse } from '../syntax/parse.js';
import type { Spec, StringLiteral } from '../syntax/tree.js';
import type { Context } from './context.js';
import { MAX_FILES } from './limits.js';
import { attempt, type Problems } from './problems.js';

export type Reader = (path: string) => Uint8Array | string;

export interface SpecFile {
  readonly source: Source;
  readonly tree: Spec;
  readonly imports: readonly SpecFile[];
}

export function readFromDisk(path: string): Uint8Array {
  const found = onDisk(path);
  const stats = statSync(found);
  // A pipe or a device could keep us waiting for ever.
  if (!stats.isFile()) throw new Error('it is not a file');
  if (stats.size > MAX_SOURCE_SIZE) throw new Error(`it is larger than ${MAX_SOURCE_SIZE / 2 ** 20} MiB`);
  return readFileSync(found);
}

/** Editors and file systems disagree on how to compose accents, and pasting brings no-break spaces. */
function onDisk(path: string): string {
  const [folder, name] = [dirname(path), basename(path)];
  const names = [name, name.replaceAll('\u00a0', ' ')].flatMap((it) => [it, it.normalize('NFC'), it.normalize('NFD')]);
  return names.map((it) => join(folder, it)).find(existsSync) ?? path;
}

/** Parses a file and, once each, the files that it imports. Each comes after those that it imports. */
export function parseWithImports(root: Source, read: Reader, { problems, sources }: Context): SpecFile[] {
  const done = new Map<string, SpecFile>();
  const open = new Map<string, Source>();

  function visit(source: Source): SpecFile {
    const identity = identityOf(source.path);
    const { tree, diagnostics } = parse(source);
    sources.push(source);
    diagnostics.forEach((diagnostic) => problems.add(diagnostic));
    open.set(identity, source);
    const imports = tree.declarations.flatMap((node) =>
      node.kind === 'import' ? (attempt(() => follow(node.path)) ?? []) : [],
    );
    open.delete(identity);
    const file = { source, tree, imports };
    done.set(identity, file);
    return file;
  }

  function follow(path: StringLiteral): SpecFile {
    const identity = identityOf(pathOf(path));
    if (open.has(identity)) {
      const cycle = [...open.values()].slice([...open.keys()].indexOf(identity)).map((source) => source.path);
      problems.fail('import-cycle', `these files import each other: ${[...cycle, cycle[0]].join(' → ')}`, path.span);
    }
    if (done.size + open.size >= MAX_FILES) {
      problems.fail('too-many-files', `a spec may be made of at most ${MAX_FILES} files`, path.span);
    }
    return done.get(identity) ?? visit(readSource(path, read, problems));
  }

  visit(root);
  return [...done.values()];
}

/** Reads the file that a spec names, relative to the spec's own folder. */
export function readSource(literal: StringLiteral, read: Reader, problems: Problems): Source {
  const path = pathOf(literal);
  let content: Uint8Array | string;
  try {
    content = read(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'there is no such file' : message;
    problems.fail('unreadable-import', `cannot read ${path}: ${reason}`, literal.span);
  }
  if (typeof content === 'string') return { path, text: content };
  const { source, diagnostics } = decode(path, content);
  diagnostics.forEach((diagnostic) => problems.add(diagnostic));
  return source;
}

function pathOf({ value, span }: StringLiteral): string {
  return isAbsolute(value) ? value : join(dirname(span.source.path), value);
}

/** The same for every path to one file. */
function identityOf(path: string): string {
  try {
    return realpathSync(onDisk(path));
  } catch {
    return resolve(path);
  }
}

/** The files that `file` imports, directly or not. */
export function importedBy(file: SpecFile): Set<SpecFile> {
  const reached = new Set(file.imports);
  for (const next of reached) next.imports.forEach((imported) => reached.add(imported));
  return reached;
}
