import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { loadRelation, type LoadOptions } from '../../src/ir/load.js';

/** Loads `text`, which may import the other `files` by their names. */
export function load(text: string, options: LoadOptions & { files?: Record<string, string> } = {}) {
  const read = (path: string) => options.files?.[basename(path)] ?? assert.fail(`no file ${path}`);
  return loadRelation({ path: 'spec.gcl', text }, { read, ...options });
}

export function codesOf(...args: Parameters<typeof load>) {
  return load(...args).diagnostics.map(({ code }) => code);
}

export function relationOf(...args: Parameters<typeof load>) {
  const { relation, diagnostics } = load(...args);
  return relation ?? assert.fail(diagnostics.map(({ message }) => message).join('\n'));
}

/** The lines that `line` makes of 0, 1, … */
export function repeat(count: number, line: (i: number) => string, separator = '\n') {
  return Array.from({ length: count }, (_, i) => line(i)).join(separator);
}
