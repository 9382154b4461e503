import { identify, type Subject } from './judge.js';
import type { Spec } from './open.js';
import type { CheckOptions } from './options.js';
import { Reason } from './reasons.js';
import { undecided, type CheckResult, type PropertyResult } from './result.js';
import { runOn, type Findings } from './run.js';
import type { Run } from './run-search.js';
import { checkSafety, type Enough, type SafetyAim } from './safety.js';
import type { Selection } from './select.js';

/** What `gcl test` asks beyond the options. */
export interface Aim extends SafetyAim {
  /** The run may end once all of these are violated, or `runtime` is. */
  readonly violations?: readonly string[];
}

/** Safety first, then liveness. Throws `InputError` or `CheckerFault`. */
export function checkSpec(spec: Spec, options: CheckOptions = {}, aim: Aim = {}): Promise<CheckResult> {
  return runOn(spec, options, (selection) => {
    const deadline = options.timeout && Date.now() + options.timeout * 1000;
    return decide(spec, selection, { ...options, deadline }, aim);
  });
}

async function decide(spec: Spec, { safety, temporal }: Selection, run: Run, aim: Aim): Promise<Findings> {
  const enough = stoppingRule(safety, run, aim);
  const { ending, ...found } = await checkSafety(spec, safety, run, enough, aim);
  if (temporal.length === 0) return found;

  const violated = found.properties.some(({ result }) => result === 'violated');
  const exhausted = ['timeout', 'aborted', 'memory', 'disk'].includes(ending);
  if (exhausted || (violated && !run.all) || (ending === 'stopped' && aim.violations)) {
    const reason = exhausted || ending === 'stopped' ? found.stopped : Reason.firstViolation;
    return { ...found, properties: [...found.properties, ...temporal.map((property) => undecided(property, reason))] };
  }
  const { checkLiveness } = await import('./liveness.js');
  const live = await checkLiveness(spec.relation, temporal, run, found);
  const revised = (result: PropertyResult): PropertyResult =>
    result.kind === 'runtime' && result.result !== 'violated' ? (live.runtime ?? result) : result;
  return {
    ...found,
    properties: [...found.properties.map(revised), ...live.properties],
    diagnostics: [...found.diagnostics, ...live.diagnostics],
  };
}

function stoppingRule(safety: readonly Subject[], { all, coverage }: Run, { count, violations }: Aim): Enough {
  return (fired) => {
    const violated = fired.map(identify).filter(({ kind }) => kind !== 'reachable');
    if (count) return false;
    if (!all) return violated.length > 0;
    if (!violations) return !coverage && fired.length === safety.length + 1;
    const has = (wanted: string): boolean => violated.some(({ name }) => name === wanted);
    return violations.every(has) || (has('runtime') && !violations.includes('runtime'));
  };
}
