import { LimitExceeded } from '../core/limits.js';
import { inputError } from './faults.js';
import { identify, type Subject } from './judge.js';
import { shownExpressions, type Spec } from './open.js';
import type { CheckOptions } from './options.js';
import { overallVerdict, undecided, type CheckResult, type PropertyResult } from './result.js';
import type { Run } from './run-search.js';
import { checkSafety, type Enough, type SafetyOutcome } from './safety.js';
import { selectProperties, type Selection } from './select.js';

/** What `gcl test` asks beyond the options. */
export interface Aim {
  /** The states must be counted with no reduction, to the end. */
  readonly count?: boolean;
  /** The run may end once all of these are violated, or `runtime` is. */
  readonly violations?: readonly string[];
}

/** Safety first, then liveness. Throws `InputError` or `CheckerFault`. */
export async function checkSpec(spec: Spec, options: CheckOptions = {}, aim: Aim = {}): Promise<CheckResult> {
  if (options.resume && options.store === undefined) {
    throw inputError('bad-option', 'there is nothing to resume from', { suggestion: 'name the folder with --store' });
  }
  const start = Date.now();
  const run: Run = { ...options, deadline: options.timeout && start + options.timeout * 1000 };
  const selection = selectProperties(spec, options);
  const shown = shownExpressions(spec, options.show);
  const found = await decide(spec, selection, run, aim).catch((error: unknown) => tooLarge(selection, error));
  return {
    ...found,
    result: overallVerdict(found.properties),
    spec,
    shown,
    diagnostics: [...spec.diagnostics, ...found.diagnostics],
    seconds: (Date.now() - start) / 1000,
  };
}

type Findings = Omit<SafetyOutcome, 'ending'>;

async function decide(spec: Spec, { safety, temporal }: Selection, run: Run, aim: Aim): Promise<Findings> {
  const enough = stoppingRule(safety, run, aim);
  const { ending, ...found } = await checkSafety(spec, safety, aim.count ? { ...run, reduce: false } : run, enough);
  if (temporal.length === 0) return found;

  const violated = found.properties.some(({ result }) => result === 'violated');
  const exhausted = ['timeout', 'aborted', 'memory', 'disk'].includes(ending);
  if (exhausted || (violated && !run.all) || (ending === 'stopped' && aim.violations)) {
    const reason = (exhausted && found.stopped) || 'the run stopped at the first violation';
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

function stoppingRule(safety: readonly Subject[], { all }: Run, { count, violations }: Aim): Enough {
  return (fired) => {
    const violated = fired.map(identify).filter(({ kind }) => kind !== 'reachable');
    if (count) return false;
    if (!all) return violated.length > 0;
    if (!violations) return fired.length === safety.length + 1;
    const has = (wanted: string): boolean => violated.some(({ name }) => name === wanted);
    return violations.every(has) || (has('runtime') && !violations.includes('runtime'));
  };
}

/** The spec passes a limit of the compiler. That is not its error, and decides nothing. */
function tooLarge({ safety, temporal }: Selection, error: unknown): Findings {
  if (!(error instanceof LimitExceeded)) throw error;
  const subjects: Subject[] = [...safety, 'runtime', ...temporal];
  const properties = subjects.map((subject) => undecided(identify(subject), error.message));
  return { states: 0, transitions: 0, depth: 0, properties, diagnostics: [], reductions: [], stopped: error.message };
}
