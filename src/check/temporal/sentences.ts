import { positionOf } from '../../core/source.js';
import { counted } from '../../core/wording.js';
import { Reason } from '../reasons.js';
import type { Trace } from '../trace.js';
import type { Explanation, FairnessAccount, IncompleteReason, Starved, WorstCase } from './result.js';

/** Why a trace refutes a `property` or a `bounded`, one plain sentence to a line. The caller escapes them. */
export function explainTemporal(explanation: Explanation, trace: Trace): string[] {
  switch (explanation.kind) {
    case 'lasso':
      return [repetition(trace), ...fairnessOf(explanation.fairness, trace), ...starvation(explanation.starved)];
    case 'unbounded':
      return [
        `${explanation.mover.name} waits from ${stateName(explanation.since)} on.`,
        repetition(trace),
        `${explanation.mover.name} takes ${counted(explanation.steps, 'step')} each time and never reaches the goal, so there is no bound.`,
      ];
    case 'blocked':
      return [
        `${explanation.mover.name} waits from ${stateName(explanation.since)} on.`,
        `It has no step in ${stateName(explanation.state)}, so it cannot reach the goal by itself.`,
      ];
  }
}

export function explainWorstCase({ mover, since }: WorstCase, bound: number): string {
  return `From ${stateName(since)} on, ${mover.name} takes ${counted(bound, 'step')} of its own while it waits.`;
}

/** Each completes "incomplete: …". */
export const INCOMPLETE_BECAUSE: Readonly<Record<IncompleteReason, string>> = {
  constraint: 'a counterexample could pass through the states that the constraint cuts off',
  'max-depth': 'a counterexample could lie beyond the depth limit',
  'max-states': 'a counterexample could lie beyond the limit on states',
  memory: 'liveness needs the whole state graph in memory, and it does not fit',
  timeout: Reason.timeout,
  interrupted: Reason.interrupted,
  limit: "an evaluation, or the size of the formula, passed one of the checker's limits",
  'runtime-error': Reason.runtimeError,
  skipped: Reason.firstViolation,
};

function repetition({ loop, steps: { length } }: Trace): string {
  if (!loop?.step) return `The run stays in ${stateName(length)} for ever.`;
  const range = loop.to === length ? `Step ${length + 1} repeats` : `Steps ${loop.to + 1} to ${length + 1} repeat`;
  return `${range} for ever.`;
}

function fairnessOf(accounts: readonly FairnessAccount[], { loop }: Trace): string[] {
  if (accounts.length === 0) return ['Nothing is declared fair, so nothing has to move.'];
  const idle = accounts.filter(({ met }) => met.kind === 'never-enabled').map(subjectOf);
  const sentences = accounts.flatMap((account) => {
    const { met } = account;
    const opening = `This is ${account.strength}ly fair to ${subjectOf(account)}`;
    if (met.kind === 'moves')
      return [`${opening}: it ${account.alternative ? 'is taken' : 'moves'} in step ${met.step}.`];
    return met.kind === 'disabled' ? [`${opening}: it is disabled in ${stateName(met.state)}.`] : [];
  });
  if (idle.length === 0) return sentences;
  const who = idle.length === 1 ? 'it cannot' : 'none of them can';
  const where = loop?.step ? 'change the state anywhere in the loop' : 'change that state';
  return [...sentences, `This is fair to ${idle.join(', ')}: ${who} ${where}.`];
}

function subjectOf({ mover, alternative }: FairnessAccount): string {
  return alternative ? `${mover.name}'s alternative on line ${positionOf(alternative).line}` : mover.name;
}

function starvation(starved: readonly Starved[]): string[] {
  return [true, false].flatMap((always) => {
    const names = starved.filter(({ alwaysEnabled }) => alwaysEnabled === always).map(({ mover }) => mover.name);
    if (names.length === 0) return [];
    const subject = names.length === 1 ? `${names[0]} is starved: it` : `${names.join(', ')} are starved: each`;
    const [when, cure] = always ? ['all along', 'fair'] : ['now and then', 'strong fair'];
    return [`${subject} could move ${when}, and would have to if it were "${cure}".`];
  });
}

function stateName(index: number): string {
  return index === 0 ? 'the initial state' : `the state after step ${index}`;
}
