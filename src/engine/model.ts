/**
 * All that the search knows of a spec. A state is `words` 32-bit words, and equal states have equal words.
 * Work goes in batches through buffers that the model owns, so that nothing is allocated for a state.
 */
export interface Model {
  /** Even, and at least 2. Any pattern may occur, all zeros included. */
  readonly words: number;
  /** Bits from this one up are zero in every state. */
  readonly bits: number;
  /** Checks are numbered from 0; the first few are those of `Check`. */
  readonly checks: number;
  readonly atoms: number;

  /** Streams the initial states, perhaps with repeats, and returns the checks that fired in making them. */
  initial(sink: (states: Int32Array, count: number) => void): number[];

  /**
   * Runs the checks on the states `first` to `first + count − 1` of `states`, and makes their successors.
   * It may stop early, but does at least one. The result is reused by the next call of any method.
   */
  expand(states: Int32Array, first: number, count: number): Expansion;

  /** As `expand`, but with labels, atoms and the steps that are cut off, and never reduced by partial order. */
  expandGraph(states: Int32Array, first: number, count: number): GraphExpansion;

  /** Tells the model that it need no longer evaluate a check. It may still fire. */
  retire(check: number): void;
}

export interface Expansion {
  /** How many states were expanded. */
  readonly expanded: number;
  /** One for each transition, in an order that depends on the state alone. */
  readonly successors: Int32Array;
  /** The successors of the i-th expanded state are those from `ends[i − 1]` (or 0) up to `ends[i]`. */
  readonly ends: Int32Array;
  /** Usually empty. Ordered by `index`. */
  readonly findings: readonly Finding[];
}

export interface GraphExpansion extends Expansion {
  /** For each successor, its label; or `~label` if it is cut off or fails, and then its words mean nothing. */
  readonly labels: Int32Array;
  /** For each expanded state, `ceil(atoms / 32)` words with one bit for each atom that is true. */
  readonly truths: Int32Array;
}

/** A check fired: a property failed, a witness was met, an alternative was taken. */
export interface Finding {
  /** Which of the expanded states, counting from 0. */
  readonly index: number;
  readonly check: number;
  /** It fired on a step from that state, so its trace is one step longer. */
  readonly onStep: boolean;
}

export const Check = {
  runtime: 0,
  /** A state failed a constraint. It is not among the successors. */
  cutOff: 1,
  /** An evaluation passed one of the checker's limits, so a successor or a verdict may be missing. */
  limit: 2,
  /** The first of the checks that the spec brings. */
  firstFree: 3,
} as const;

/** Who made a step, and the fairness conditions that it counts for. */
export interface Label {
  readonly mover: number;
  readonly conditions: readonly number[];
}
