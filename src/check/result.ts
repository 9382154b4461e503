import type { Diagnostic } from '../core/diagnostic.js';
import type { Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import type { Site } from '../ir/relation.js';
import { InputError } from './faults.js';
import type { Spec } from './open.js';
import type { PropertyKind, Report, Verdict } from './report-types.js';
import type { Trace } from './trace.js';

export type { Verdict };

export interface Figures {
  readonly states: number;
  readonly transitions: number;
  /** The number of steps to the farthest state. */
  readonly depth: number;
}

/** All that one run found out. Reports are made from this alone. */
export interface CheckResult extends Figures {
  readonly result: Verdict | 'error';
  /** Absent where the spec could not be loaded. */
  readonly spec?: Spec;
  /** What `--show` asked for. */
  readonly shown?: readonly Shown[];
  /** Safety before liveness, otherwise in source order. */
  readonly properties: readonly PropertyResult[];
  readonly diagnostics: readonly Diagnostic[];
  readonly seconds: number;
  /** The threads that took part in the search. */
  readonly workers?: number;
  /** The reductions that were on, by the names that the report gives them. */
  readonly reductions: readonly string[];
  /** Why the search ended with states unexplored, as a clause: "the time limit was reached". */
  readonly stopped?: string;
  /** A constraint cut states off, so what holds does so within it. */
  readonly constrained?: boolean;
  /** Where states were kept as fingerprints, the chance that one was missed. */
  readonly missChance?: number;
  /** With coverage on, the alternatives and actions that no explored step took. */
  readonly neverTaken?: readonly Site[];
  readonly simulation?: Report['simulation'];
}

export interface PropertyResult {
  readonly name: string;
  readonly kind: PropertyKind;
  readonly result: Verdict;
  /** A counterexample. Where the property holds, the witness of a `reachable` or the worst run of a `bounded`. */
  readonly trace?: Trace;
  /** Why `trace` shows what it does. */
  readonly explanation?: Explanation;
  /** Of a `bounded` that holds. */
  readonly bound?: number;
  /** As a clause, why it is `incomplete`, or `violated` with no trace. */
  readonly reason?: string;
}

/** Plain text throughout, which a report must escape. */
export interface Explanation {
  /** A clause: "NoLostUpdate is false in the last state". */
  readonly message: string;
  /** The source of what failed. */
  readonly span?: Span;
  /** The values of the quantifiers for which it failed. */
  readonly bindings: readonly NamedValue[];
  /** The values of its parts, outermost first. */
  readonly parts: readonly Part[];
  /** Further sentences, such as why a loop is fair or why a process is blocked. */
  readonly notes: readonly string[];
}

export interface NamedValue {
  /** A name, or the source text of an expression. */
  readonly name: string;
  readonly value: string;
}

export interface Part extends NamedValue {
  /** How many of the listed parts enclose this one. */
  readonly depth: number;
}

/** An expression whose value a report adds to each state of a trace. */
export interface Shown {
  readonly text: string;
  readonly expr: Expr;
}

/** A failing step counts; the step that closes a loop does not. */
export function stepCount(trace: Trace): number {
  return trace.steps.length;
}

export const NOTHING_FOUND = {
  states: 0,
  transitions: 0,
  depth: 0,
  properties: [],
  diagnostics: [],
  reductions: [],
} as const;

/** The result of a run that could not start. */
export function errorResult(diagnostics: readonly Diagnostic[]): CheckResult {
  return { ...NOTHING_FOUND, result: 'error', diagnostics, seconds: 0 };
}

/** Turns an `InputError` into a result. */
export async function orErrorResult(run: () => CheckResult | Promise<CheckResult>): Promise<CheckResult> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof InputError) return errorResult(error.diagnostics);
    throw error;
  }
}

export function undecided({ name, kind }: Pick<PropertyResult, 'name' | 'kind'>, reason?: string): PropertyResult {
  return { name, kind, result: 'incomplete', reason };
}

/** The violations that have a trace: safety before liveness, and then the shortest first. */
export function counterexamples({ properties }: CheckResult): (PropertyResult & { readonly trace: Trace })[] {
  const rank = ({ kind }: PropertyResult): number => Number(kind === 'property' || kind === 'bounded');
  return properties
    .flatMap((property) =>
      property.result === 'violated' && property.trace ? [{ ...property, trace: property.trace }] : [],
    )
    .sort((a, b) => rank(a) - rank(b) || stepCount(a.trace) - stepCount(b.trace));
}

/** Of several properties or runs. An error weighs most, since it leaves unknown what the run would have found. */
export function worstResult(results: readonly CheckResult['result'][]): CheckResult['result'] {
  return (['error', 'violated', 'incomplete'] as const).find((result) => results.includes(result)) ?? 'holds';
}
