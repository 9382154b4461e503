import type { State } from '../../core/evaluate.js';
import type { PropertyOf } from '../../ir/property.js';
import type { Relation } from '../../ir/relation.js';

export type TemporalProperty = PropertyOf<'property' | 'bounded'>;

export interface TemporalRequest {
  /** The unreduced relation. Every trace is a run of it. */
  readonly relation: Relation;
  /**
   * A smaller relation to explore in its place, with the same variables and movers in the same order. `project` must
   * map steps to steps, changes to changes, and keep the value of every atom.
   */
  readonly reduced?: { readonly relation: Relation; readonly project: (state: State) => State };
  readonly properties: readonly TemporalProperty[];
  /** Go on after the first violation. */
  readonly all?: boolean;
  /** Give a worst-case run with each bound. */
  readonly worstCase?: boolean;
  /** What the safety search counted. Only used to size tables, and to give up early where they cannot fit. */
  readonly size?: { readonly states: number; readonly transitions: number };
  /** States farther than this from an initial one are left out. */
  readonly maxDepth?: number;
  readonly maxStates?: number;
  /** In bytes. By default, what the machine has. */
  readonly memory?: number;
  /** As `Date.now()` counts. */
  readonly deadline?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: TemporalProgress) => void;
}

export interface TemporalProgress {
  /** The property being decided; absent while the graph is built. */
  readonly property?: string;
  readonly states: number;
  readonly transitions: number;
  readonly bytes: number;
}
