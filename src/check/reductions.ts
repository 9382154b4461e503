import type { CompileOptions } from '../codegen/options.js';
import type { Diagnostic } from '../core/diagnostic.js';
import type { State } from '../core/evaluate.js';
import type { Expr } from '../core/expression.js';
import type { Property } from '../ir/property.js';
import type { Relation } from '../ir/relation.js';

export const REDUCTIONS = ['dead variables', 'symmetry', 'partial order'] as const;
export type Reduction = (typeof REDUCTIONS)[number];

/** What one search is to find out. */
export interface ReductionRequest {
  /** The properties that this search decides. */
  readonly properties: readonly Property[];
  /** Anything else that is evaluated in the states of the search, such as the premises watched for vacuity. */
  readonly observed?: readonly Expr[];
  /** The reductions to consider; by default all. */
  readonly allowed?: readonly Reduction[];
  /** Partial order lengthens paths and is not used with a limit on depth. */
  readonly depthLimited?: boolean;
  readonly coverage?: boolean;
}

export interface ReductionPlan {
  /** The relation to compile. It has the original's variables, properties and sites, and its movers in their order. */
  readonly relation: Relation;
  /** The state of `relation` that stands for a state of the original, before any symmetry is applied. */
  readonly reset: (state: State) => State;
  /** With `eagerPoints`, whatever fires is real, but its path may not be a shortest one. */
  readonly options: Pick<CompileOptions, 'symmetry' | 'eagerPoints'>;
  /** The reductions that are in use, for the report. */
  readonly names: readonly Reduction[];
  readonly warnings: readonly Diagnostic[];
}

/** Chooses the reductions that can change no verdict and no bound of the request. */
export function planReductions(relation: Relation, request: ReductionRequest): ReductionPlan {
  void request;
  return { relation, reset: (state) => state, options: {}, names: [], warnings: [] };
}
