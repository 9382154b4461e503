// What `--json` prints and the library returns. Fields may be added; none is removed or changed within a version.
import type { ItfTrace } from './itf/format.js';

export type Verdict = 'holds' | 'violated' | 'incomplete';

export type PropertyKind =
  | 'invariant'
  | 'step'
  | 'reachable'
  | 'assertion'
  | 'deadlock'
  | 'runtime'
  | 'refinement'
  | 'property'
  | 'bounded'
  /** Of `replay`: that the trace is a run of the spec. */
  | 'conformance';

/** Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface DiagnosticReport extends Partial<Location> {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly suggestion?: string;
}

export interface PropertyReport {
  readonly name: string;
  readonly kind: PropertyKind;
  readonly result: Verdict;
  /** Of a `bounded` that holds. */
  readonly bound?: number;
  /** Why it is `incomplete`, or `violated` with no trace. */
  readonly reason?: string;
  /** The steps of `trace`, a failing one included. */
  readonly steps?: number;
  /** For people: its wording may change. */
  readonly explanation?: Partial<Location> & {
    readonly message: string;
    readonly bindings: readonly { readonly name: string; readonly value: string }[];
    readonly parts: readonly { readonly name: string; readonly value: string; readonly depth: number }[];
    readonly notes: readonly string[];
  };
  /** A counterexample; or the witness of a `reachable`, or the worst case of a `bounded`. */
  readonly trace?: ItfTrace;
}

export interface Report {
  readonly version: 1;
  readonly result: Verdict | 'error';
  readonly states: number;
  readonly transitions: number;
  readonly depth: number;
  readonly seconds: number;
  /** The threads that took part in the search. */
  readonly workers?: number;
  readonly reductions: readonly string[];
  /** Why the search ended with states unexplored. */
  readonly stopped?: string;
  /** A constraint cut states off. */
  readonly constrained?: boolean;
  /** With fingerprints, the chance that a state was missed. */
  readonly missChance?: number;
  /** Of `simulate`. */
  readonly simulation?: { readonly seed: number; readonly runs: number };
  readonly properties: readonly PropertyReport[];
  /** With `coverage`. */
  readonly neverTaken?: readonly (Location & { readonly kind: 'alternative' | 'action'; readonly text: string })[];
  readonly diagnostics: readonly DiagnosticReport[];
}

export interface ScenarioReport {
  readonly file: string;
  readonly name: string;
  /** `holds` if every expectation is met, and `incomplete` if only limits kept some from being met. */
  readonly result: Report['result'];
  /** One sentence for each expectation that was not met. */
  readonly failures: readonly string[];
  readonly states: number;
  readonly seconds: number;
  readonly diagnostics: readonly DiagnosticReport[];
}

export interface TestReport {
  readonly version: 1;
  /** The worst of the scenarios' results: `error`, then `violated`, then `incomplete`. */
  readonly result: Report['result'];
  readonly scenarios: readonly ScenarioReport[];
  /** The errors of files that do not load. */
  readonly diagnostics: readonly DiagnosticReport[];
}

export interface SweepRow extends Report {
  /** The value of each swept constant. */
  readonly constants: Readonly<Record<string, string>>;
}

export interface SweepReport {
  readonly version: 1;
  readonly result: Report['result'];
  /** Smallest first. They hold no traces. */
  readonly rows: readonly SweepRow[];
  /** For each property that fails, the first row where it does. */
  readonly firstFailures: readonly { readonly name: string; readonly constants: SweepRow['constants'] }[];
  readonly diagnostics: readonly DiagnosticReport[];
}
