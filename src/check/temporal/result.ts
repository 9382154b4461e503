import type { Diagnostic } from '../../core/diagnostic.js';
import type { RuntimeError } from '../../core/runtime-error.js';
import type { Span } from '../../core/source.js';
import type { Instantiation } from '../../ir/property.js';
import type { Mover } from '../../ir/relation.js';
import type { Trace } from '../trace.js';
import type { TemporalProperty } from './request.js';

export interface TemporalOutcome {
  /** One for each property asked for, in that order. */
  readonly results: readonly TemporalResult[];
  readonly warnings: readonly Diagnostic[];
  /** A part of a formula failed to evaluate in the last state of this shortest run. `runtime` is then violated. */
  readonly runtimeError?: { readonly error: RuntimeError; readonly trace: Trace };
}

export type TemporalResult = { readonly property: TemporalProperty } & (
  | {
      readonly verdict: 'holds';
      /** For a `bounded`: the least bound that serves every instance. */
      readonly bound?: number;
      readonly worstCase?: WorstCase;
    }
  | {
      readonly verdict: 'violated';
      /** The values of the outermost quantifiers for which it fails. */
      readonly bindings: Instantiation;
      readonly trace: Trace;
      readonly explanation: Explanation;
    }
  | { readonly verdict: 'incomplete'; readonly reason: IncompleteReason }
);

export type Violation = TemporalResult & { readonly verdict: 'violated' };

export type IncompleteReason =
  | 'constraint'
  | 'max-depth'
  | 'max-states'
  | 'memory'
  | 'timeout'
  | 'interrupted'
  /** An evaluation passed one of the checker's limits, or the formula's automaton is too large. */
  | 'limit'
  /** A step or a part of the formula failed, so behaviours are missing. */
  | 'runtime-error'
  /** Another property was violated first. */
  | 'skipped';

/** A wait: the premise of a `bounded` holds in state `since` of a trace, and its goal in none from there on. */
export interface Wait {
  readonly mover: Mover;
  readonly since: number;
}

/** A run in which the process takes as many steps as the bound while it waits. */
export interface WorstCase extends Wait {
  readonly bindings: Instantiation;
  readonly trace: Trace;
}

/** States are numbered as in `Trace.loop`: 0 is the initial one, and step n leads to state n. */
export type Explanation =
  | {
      /** A fair behaviour that falsifies a `property`. */
      readonly kind: 'lasso';
      readonly fairness: readonly FairnessAccount[];
      readonly starved: readonly Starved[];
    }
  /** The process takes `steps` steps in each round of the loop, and still waits. */
  | ({ readonly kind: 'unbounded'; readonly steps: number } & Wait)
  /** The process has no step in `state`, and still waits. */
  | ({ readonly kind: 'blocked'; readonly state: number } & Wait);

/** Why a loop meets one fairness condition. */
export interface FairnessAccount {
  readonly mover: Mover;
  readonly strength: 'weak' | 'strong';
  /** The marked alternative, if the condition is not on the mover as a whole. */
  readonly alternative?: Span;
  /** The step that closes the loop has the number after the last. */
  readonly met:
    | { readonly kind: 'moves'; readonly step: number }
    | { readonly kind: 'disabled'; readonly state: number }
    | { readonly kind: 'never-enabled' };
}

/** A mover that could change the state somewhere in the loop, and never does. */
export interface Starved {
  readonly mover: Mover;
  /** Whether it could in every state of the loop, so that weak fairness would make it move. */
  readonly alwaysEnabled: boolean;
}
