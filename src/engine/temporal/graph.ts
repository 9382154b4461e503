import type { Column } from './budget.js';

/** The target of a step that is cut off, fails, or passes a limit. Such a step is enabled, but is never taken. */
export const NOWHERE = -1;

/** The valuation of a state about which too little is known. No behaviour is taken to pass through it. */
export const OPAQUE = 0;

/** Why a graph may lack some of the model's behaviours. */
export type Gap = 'constraint' | 'max-depth' | 'max-states' | 'limit' | 'runtime-error';

/** The reachable states, numbered breadth first, with one edge for each step. Columns may be longer than their data. */
export interface Graph {
  readonly size: number;
  /** The states below this number are the initial ones. */
  readonly initials: number;
  /** The packed states, each of the model's number of words. */
  readonly states: Int32Array;
  /** The edges of state s are those from `firstEdge[s]` up to `firstEdge[s + 1]`. */
  readonly firstEdge: Uint32Array;
  readonly targets: Int32Array;
  readonly labels: Column;
  /** For each state, which of the valuations it has. They count from 1, after `OPAQUE`. */
  readonly valuationOf: Column;
  readonly valuations: Valuations;
  readonly gap?: Gap;
  /** A nearest state where an atom fails to evaluate. */
  readonly failedAtomAt?: number;
}

/** The combinations of truth values that the atoms take, each as `width` words of bits. */
export interface Valuations {
  readonly size: number;
  readonly width: number;
  readonly keys: Int32Array;
}

export function isTrue({ width, keys }: Valuations, valuation: number, atom: number): boolean {
  return valuation !== OPAQUE && (keys[(valuation - 1) * width + (atom >> 5)] & (1 << atom)) !== 0;
}

export function isEverTrue({ valuations }: Graph, atom: number): boolean {
  for (let valuation = 1; valuation <= valuations.size; valuation++) {
    if (isTrue(valuations, valuation, atom)) return true;
  }
  return false;
}

export function isEverTrueInitially({ valuations, valuationOf, initials }: Graph, atom: number): boolean {
  return valuationOf.subarray(0, initials).some((valuation) => isTrue(valuations, valuation, atom));
}
