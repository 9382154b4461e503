import { showValue } from '../core/show-value.js';
import type { Diagnostic } from '../core/diagnostic.js';
import type { Instantiation } from '../ir/property.js';
import type { Relation } from '../ir/relation.js';
import { decided } from './confirm.js';
import { explainError } from './explain.js';
import { planReductions } from './reductions.js';
import type { Explanation, Figures, PropertyResult } from './result.js';
import type { Run } from './run-search.js';
import { checkTemporal, type TemporalProperty, type TemporalResult } from './temporal/index.js';
import { explainTemporal, explainWorstCase, INCOMPLETE_BECAUSE } from './temporal/sentences.js';

export interface LivenessOutcome {
  readonly properties: readonly PropertyResult[];
  /** Where a part of a formula failed to evaluate. */
  readonly runtime?: PropertyResult;
  readonly diagnostics: readonly Diagnostic[];
}

/** `size` is what the search for safety counted. */
export async function checkLiveness(
  relation: Relation,
  properties: readonly TemporalProperty[],
  run: Run,
  size: Figures,
): Promise<LivenessOutcome> {
  const { all, maxDepth, maxStates, memory, deadline, signal, onProgress } = run;
  const plan = planReductions(relation, { properties, allowed: run.reduce === false ? [] : ['dead variables'] });
  const { results, warnings, runtimeError } = await checkTemporal({
    relation,
    reduced: plan.names.length > 0 ? { relation: plan.relation, project: plan.reset } : undefined,
    properties,
    all,
    worstCase: run.witness,
    size,
    maxDepth,
    maxStates,
    memory,
    deadline,
    signal,
    onProgress: ({ states, transitions, bytes }) =>
      onProgress?.({ phase: 'liveness', states, transitions, memoryBytes: bytes }),
  });
  const runtime = runtimeError && { trace: runtimeError.trace, explanation: explainError(runtimeError.error) };
  return {
    properties: results.map(temporalResult),
    runtime: runtime && decided('runtime', runtime),
    diagnostics: warnings,
  };
}

export function temporalResult(outcome: TemporalResult): PropertyResult {
  const { name, kind, span } = outcome.property;
  const explained = (message: string, instance: Instantiation, notes: string[]): Explanation => {
    const bindings = instance.map(({ local, value }) => ({ name: local.name, value: showValue(value, local.type) }));
    return { message, span, bindings, parts: [], notes };
  };
  if (outcome.verdict === 'incomplete') {
    return { name, kind, result: 'incomplete', reason: INCOMPLETE_BECAUSE[outcome.reason] };
  }
  if (outcome.verdict === 'violated') {
    const { trace, bindings } = outcome;
    const explanation = explained(
      `${name} is false of this run`,
      bindings,
      explainTemporal(outcome.explanation, trace),
    );
    return { name, kind, result: 'violated', trace, explanation };
  }
  const { bound, worstCase } = outcome;
  if (!worstCase || bound === undefined) return { name, kind, result: 'holds', bound };
  const explanation = explained(`this run attains the bound of ${name}`, worstCase.bindings, [
    explainWorstCase(worstCase, bound),
  ]);
  return { name, kind, result: 'holds', bound, trace: worstCase.trace, explanation };
}
