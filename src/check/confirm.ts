import { initialOutcomes } from '../interpreter/steps.js';
import { CheckerFault, limitPassed } from './faults.js';
import { identify, type Finding, type Judge, type Subject } from './judge.js';
import { lift } from './lift.js';
import { lastState, movesFrom, traceStep } from './moves.js';
import type { Prepared } from './prepare.js';
import { undecided, type Explanation, type PropertyResult } from './result.js';
import type { Trace } from './trace.js';

export interface Evidence {
  readonly trace: Trace;
  readonly explanation: Explanation;
}

/**
 * Has the interpreter find what the generated code reported: in the last state of `trace`, on a step from there, or
 * with no trace in making an initial state. Throws `CheckerFault` if it cannot.
 */
export function confirm(judge: Judge, subject: Subject, where?: { trace: Trace; onStep: boolean }): Evidence {
  const evidence = !where ? atStart(judge, subject) : (where.onStep ? onStep : inState)(judge, subject, where.trace);
  if (evidence) return evidence;
  throw new CheckerFault(`the interpreter does not confirm what the search reported of ${identify(subject).name}`);
}

/** A path of packed states at whose end a check fired. */
export interface Witness {
  readonly path: readonly Int32Array[];
  /** It fired on a step from the last state, not in it. */
  readonly onStep: boolean;
}

/** The verdict that a fired check gives, once the interpreter agrees. With no witness, it fired in the initialisation. */
export function confirmedResult(
  judge: Judge,
  { pack, compiled }: Prepared,
  subject: Subject,
  witness?: Witness,
): PropertyResult {
  try {
    if (!witness) return decided(subject, confirm(judge, subject));
    const { path, onStep } = witness;
    const trace = lift(judge.relation, pack, path, judge.checked, compiled.decode(path[0]));
    return decided(subject, confirm(judge, subject, { trace, onStep }));
  } catch (error) {
    return undecided(identify(subject), `its trace cannot be confirmed: ${limitPassed(error)}`);
  }
}

/** A finding refutes its subject, unless it is the witness of a `reachable`. */
export function decided(subject: Subject, evidence: Evidence): PropertyResult {
  const { name, kind } = identify(subject);
  return { name, kind, result: kind === 'reachable' ? 'holds' : 'violated', ...evidence };
}

function atStart(judge: Judge, subject: Subject): Evidence | undefined {
  const { relation } = judge;
  for (const outcome of initialOutcomes(relation, judge.checked)) {
    const finding = judge.start(outcome).find((found) => found.subject === subject);
    if (finding)
      return evidenceAtStart(
        { relation, initial: outcome.state, brokeOff: outcome.kind !== 'step', steps: [] },
        finding,
      );
  }
  return undefined;
}

function evidenceAtStart(trace: Trace, { explanation, brokenOff }: Finding): Evidence {
  if (!brokenOff) return { trace, explanation };
  const message = explanation.message.replace('in the last step', 'before the first step');
  return { trace: { ...trace, initial: brokenOff.state, brokeOff: true }, explanation: { ...explanation, message } };
}

function inState(judge: Judge, subject: Subject, trace: Trace): Evidence | undefined {
  const finding = judge.state(lastState(trace)).find((found) => found.subject === subject);
  return finding && { trace, explanation: finding.explanation };
}

function onStep(judge: Judge, subject: Subject, trace: Trace): Evidence | undefined {
  const before = lastState(trace);
  for (const move of movesFrom(judge.relation, before, judge.checked)) {
    const finding = judge.step(before, move).find((found) => found.subject === subject);
    if (!finding) continue;
    const step = traceStep(before, move.mover, finding.brokenOff ?? move.outcome);
    return { trace: { ...trace, steps: [...trace.steps, step] }, explanation: finding.explanation };
  }
  return undefined;
}
