import type { Source } from '../core/source.js';
import { loadRelation, type Loaded, type LoadOptions } from '../ir/load.js';
import type { Relation } from '../ir/relation.js';
import { decode } from '../syntax/decode.js';
import { MAX_SOURCE_SIZE } from '../syntax/limits.js';
import { InputError } from './faults.js';
import type { SpecOptions } from './options.js';
import { readUpTo } from './read-file.js';
import type { Shown } from './result.js';
import { requireInput } from './validate.js';

/** A file's path, or its text with the path that messages and imports go by. */
export type SpecInput = string | Source;

/** A spec that loaded without error. Its `diagnostics` are warnings. */
export interface Spec extends Loaded {
  readonly relation: Relation;
  /** What it was loaded with. */
  readonly options: LoadOptions;
}

/** Throws `InputError` only where the file cannot be read as text. */
export function loadSpec(input: SpecInput, options: LoadOptions = {}): Loaded {
  requireInput('the spec', input);
  if (typeof input !== 'string') return loadRelation(input, options);
  const { source, diagnostics } = decode(input, readUpTo(input, MAX_SOURCE_SIZE));
  if (diagnostics.length > 0) throw new InputError(diagnostics);
  return loadRelation(source, options);
}

/** Throws `InputError` where anything is wrong with the spec. */
export function openSpec(input: SpecInput, given: SpecOptions & Pick<LoadOptions, 'read'> = {}): Spec {
  const options = { constants: textsOf(given.constants), scenario: given.scenario, read: given.read };
  const loaded = loadSpec(input, options);
  if (!loaded.relation) throw new InputError(loaded.diagnostics);
  return { ...loaded, relation: loaded.relation, options };
}

export function textsOf(constants: SpecOptions['constants'] = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, String(value)]));
}

export function shownExpressions(spec: Spec, texts: readonly string[] = []): Shown[] {
  return texts.map((text) => {
    const { expr, diagnostics } = spec.expression(text);
    if (!expr) throw new InputError(diagnostics);
    return { text, expr };
  });
}
