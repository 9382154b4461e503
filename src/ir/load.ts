import type { Diagnostic } from '../core/diagnostic.js';
import type { Expr } from '../core/expression.js';
import type { Source, Span } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import type { Scenario } from '../semantics/scenario.js';
import type { SymbolEntry } from '../semantics/symbols.js';
import type { Relation } from './relation.js';

export type { Expectation, Scenario } from '../semantics/scenario.js';

export interface LoadOptions {
  /** The text of an expression for each constant to override. These beat the scenario's. */
  readonly constants?: Readonly<Record<string, string>>;
  /** The name of the scenario whose constants to take. */
  readonly scenario?: string;
  /** Reads an imported file, given its path joined to the importer's folder, or throws. By default, the file system. */
  readonly read?: (path: string) => Uint8Array | string;
}

export interface Constant {
  readonly name: string;
  readonly type: Type;
  readonly value: Value;
  readonly span: Span;
}

export interface Loaded {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if there is an error. */
  readonly relation?: Relation;
  /** Those of the file itself, not of its imports. They are listed even if there is an error. */
  readonly scenarios: readonly Scenario[];
  readonly constants: readonly Constant[];
  /** The file itself, then every other that was read. */
  readonly sources: readonly Source[];
  /** As much as could be resolved, even in a file that does not parse. */
  readonly symbols: readonly SymbolEntry[];
  /** Checks further text in the scope of an invariant. `expr` is absent if there is an error. */
  expression(text: string): { readonly expr?: Expr; readonly diagnostics: readonly Diagnostic[] };
}

/** Parses, checks and lowers a spec. Whatever is wrong with it is reported in `diagnostics`, not thrown. */
export function loadRelation(source: Source, options: LoadOptions = {}): Loaded {
  throw new Error(`the front end cannot load ${source.path} yet (${Object.keys(options).join(', ')})`);
}
