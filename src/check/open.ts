import { readFileSync } from 'node:fs';
import { hasErrors } from '../core/diagnostic.js';
import type { Source } from '../core/source.js';
import { loadRelation, type Loaded, type LoadOptions } from '../ir/load.js';
import type { Relation } from '../ir/relation.js';
import { decode } from '../syntax/decode.js';
import { InputError, withFile } from './faults.js';
import type { Shown } from './result.js';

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
  if (typeof input !== 'string') return loadRelation(input, options);
  const bytes = withFile('read', input, () => readFileSync(input));
  const { source, diagnostics } = decode(input, bytes);
  if (hasErrors(diagnostics)) throw new InputError(diagnostics);
  const loaded = loadRelation(source, options);
  return { ...loaded, diagnostics: [...diagnostics, ...loaded.diagnostics] };
}

/** Throws `InputError` where anything is wrong with the spec. */
export function openSpec(input: SpecInput, { constants, scenario, read }: LoadOptions = {}): Spec {
  const options = { constants, scenario, read };
  const loaded = loadSpec(input, options);
  if (!loaded.relation) throw new InputError(loaded.diagnostics);
  return { ...loaded, relation: loaded.relation, options };
}

export function shownExpressions(spec: Spec, texts: readonly string[] = []): Shown[] {
  return texts.map((text) => {
    const { expr, diagnostics } = spec.expression(text);
    if (!expr) throw new InputError(diagnostics);
    return { text, expr };
  });
}
