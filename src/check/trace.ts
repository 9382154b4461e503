import type { State } from '../core/evaluate.js';
import type { Span } from '../core/source.js';
import type { StepEvent } from '../interpreter/execute.js';
import type { Mover, Relation } from '../ir/relation.js';

/** A run of the unreduced relation that the interpreter has confirmed. */
export interface Trace {
  readonly relation: Relation;
  readonly initial: State;
  /** The initialisation itself failed: `initial` holds the values when it did, and there are no steps. */
  readonly brokeOff?: boolean;
  readonly steps: readonly TraceStep[];
  /** For a lasso: how the last state returns to an earlier one. State 0 is `initial`. */
  readonly loop?: {
    readonly to: number;
    /** Absent where the last state stutters for ever. */
    readonly step?: TraceStep;
  };
}

export interface TraceStep {
  readonly mover: Mover;
  /** The source that the step ran. */
  readonly span: Span;
  readonly events: readonly StepEvent[];
  /** The state after the step; for one that broke off, the values when it did. */
  readonly state: State;
  /** A run-time error or a failed `assert` ended the trace inside this step. */
  readonly brokeOff?: boolean;
}
