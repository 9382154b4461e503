import { setImmediate } from 'node:timers/promises';
import { Accesses } from '../../ir/analysis/accesses.js';
import { findDeadVariables } from '../../ir/analysis/dead-variables.js';
import { conditionsOf } from '../../ir/analysis/walk.js';
import type { Property } from '../../ir/property.js';
import { decided } from '../confirm.js';
import { inputError } from '../faults.js';
import { identify, Judge, withRuntime, type Subject } from '../judge.js';
import type { Spec } from '../open.js';
import type { InductOptions } from '../options.js';
import { Reason } from '../reasons.js';
import { NOTHING_FOUND, undecided, type CheckResult, type PropertyResult } from '../result.js';
import { runOn, type Findings } from '../run.js';
import { selectProperties } from '../select.js';
import { Candidates } from './candidates.js';
import { leavesOf } from './leaves.js';
import { Obligations } from './obligations.js';
import { stagesOf } from './stages.js';

/** How long the loop may keep signals and the progress display waiting. */
const BREATH_MILLISECONDS = 100;

/**
 * Whether the invariants and assertions are together inductive. One that is `violated` has a trace of no steps, or of
 * one step from a state that need not be reachable. Rejects with `InputError` or `CheckerFault`.
 */
export async function inductSpec(spec: Spec, options: InductOptions = {}): Promise<CheckResult> {
  const invariants = invariantsOf(spec, options);
  return runOn(spec, { ...options, only: invariants.map(({ name }) => name) }, () => induct(spec, invariants, options));
}

function invariantsOf(spec: Spec, { only }: InductOptions): Property[] {
  const { safety, temporal } = selectProperties(spec, { only });
  const isInvariant = ({ kind }: Property): boolean => kind === 'invariant' || kind === 'assertion';
  const other = only && [...safety, ...temporal].find((property) => !isInvariant(property));
  if (other) {
    throw inputError('not-an-invariant', `${other.name} is no invariant or assertion, so it cannot be inductive`);
  }
  const invariants = safety.filter(isInvariant);
  if (invariants.length > 0) return invariants;
  throw inputError('no-invariant', 'there is no invariant or assertion to try', {
    suggestion: 'declare one, as in "invariant Small: x < 3"',
  });
}

async function induct({ relation }: Spec, invariants: readonly Property[], options: InductOptions): Promise<Findings> {
  const judge = new Judge(relation, invariants);
  const obligations = new Obligations(judge);
  const accesses = new Accesses(relation, judge.checked);
  const assumed = [...relation.constraints, ...invariants.flatMap(conditionsOf)];
  const dead = options.reduce === false ? [] : findDeadVariables(relation, accesses, assumed, false);
  const subjects = withRuntime(invariants);
  const deadline = Date.now() + (options.timeout ?? Infinity) * 1000;
  const isSettled = (): boolean => obligations.failures.size >= (options.all ? subjects.length : 1);
  let states = 0;

  /** Returns why it stopped, if it did. */
  const tryAllStates = async (): Promise<string | undefined> => {
    const candidates = new Candidates(relation, stagesOf(leavesOf(relation, dead), assumed, accesses));
    let breath = Date.now();
    for (const batch of candidates.batches()) {
      const count = Math.min(batch.count, (options.maxStates ?? Infinity) - states);
      obligations.checkStepsFrom({ ...batch, count });
      states += count;
      if (isSettled()) return 'the run stopped at the first failure';
      if (count < batch.count) return Reason.maxStates;
      if (Date.now() > deadline) return Reason.timeout;
      if (Date.now() - breath > BREATH_MILLISECONDS) {
        const { transitions } = obligations;
        options.onProgress?.({ phase: 'safety', states, transitions, memoryBytes: process.memoryUsage.rss() });
        await setImmediate();
        breath = Date.now();
      }
      if (options.signal?.aborted) return Reason.interrupted;
    }
    return candidates.passedLimit || obligations.passedLimit ? Reason.limit : undefined;
  };

  obligations.checkInitialStates();
  const stopped = isSettled() ? 'the run stopped at the first failure' : await tryAllStates();
  const resultOf = (subject: Subject): PropertyResult => {
    const failure = obligations.failures.get(subject);
    if (failure) return decided(subject, failure);
    if (stopped === undefined && obligations.failures.size === 0) return { ...identify(subject), result: 'holds' };
    // That no step breaks it proves nothing, since that was shown by assuming what has failed.
    return undecided(identify(subject), stopped ?? 'no step breaks it, given the others');
  };
  return {
    ...NOTHING_FOUND,
    states,
    transitions: obligations.transitions,
    properties: subjects.map(resultOf),
    reductions: dead.some((entry) => entry.dead.some(Boolean)) ? ['dead variables'] : [],
    stopped,
    constrained: relation.constraints.length > 0,
  };
}
