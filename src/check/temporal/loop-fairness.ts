import type { State } from '../../core/evaluate.js';
import type { StepEvent } from '../../interpreter/execute.js';
import { outcomesOf } from '../../interpreter/steps.js';
import type { Mover } from '../../ir/relation.js';
import { statesOf } from '../moves.js';
import type { Trace, TraceStep } from '../trace.js';
import type { Explanation, FairnessAccount, Starved } from './result.js';

/** A state of a loop with its number in the trace, and the step from it unless it stutters. */
export interface LoopPlace {
  readonly index: number;
  readonly state: State;
  readonly step?: TraceStep;
}

export function loopOf(trace: Trace): LoopPlace[] {
  const { steps, loop } = trace;
  const places = statesOf(trace).map((state, index) => ({ index, state, step: steps.at(index) ?? loop?.step }));
  return loop ? places.slice(loop.to) : [];
}

/** The marked alternative that a step took. */
export function markOf(events: readonly StepEvent[]): number | undefined {
  return events.flatMap((event) => (event.kind === 'took' ? (event.alternative.mark ?? []) : [])).at(0);
}

/** Why the loop of a trace is fair, by the interpreter alone; or nothing if it is not. */
export function explainFairness(trace: Trace): Explanation | undefined {
  const loop = loopOf(trace);
  const fairness: FairnessAccount[] = [];
  const starved: Starved[] = [];
  for (const mover of trace.relation.movers) {
    const activityOf = activitiesOf(trace, loop, mover);
    for (const { mark, ...condition } of conditionsOf(mover)) {
      const met = howMet(condition.strength, activityOf(mark), loop);
      if (!met) return undefined;
      fairness.push({ mover, ...condition, met });
    }
    const { enabled, taken } = activityOf(undefined);
    if (!taken && enabled.includes(true)) starved.push({ mover, alwaysEnabled: !enabled.includes(false) });
  }
  return { kind: 'lasso', fairness, starved };
}

type Condition = Pick<FairnessAccount, 'strength' | 'alternative'> & { readonly mark?: number };

function conditionsOf({ agent }: Mover): Condition[] {
  const marks = agent.kind === 'process' ? agent.marks : [];
  return [
    ...(agent.fairness === 'none' ? [] : [{ strength: agent.fairness }]),
    ...marks.map(({ fairness, span }, mark) => ({ strength: fairness, alternative: span, mark })),
  ];
}

interface Activity {
  /** For each place of the loop. */
  readonly enabled: readonly boolean[];
  readonly taken?: LoopPlace;
}

/** What a mover, or one of its marked alternatives, does in a loop. Only steps that change the state or fail count. */
function activitiesOf({ relation }: Trace, loop: readonly LoopPlace[], mover: Mover): (mark?: number) => Activity {
  const offered = loop.map(({ state }) =>
    outcomesOf(relation, state, mover)
      .filter((outcome) => outcome.kind === 'error' || (outcome.kind === 'step' && !outcome.state.equals(state)))
      .map(({ events }) => markOf(events)),
  );
  const moves = loop.flatMap((place) =>
    place.step?.mover === mover && !place.step.state.equals(place.state)
      ? [{ place, mark: markOf(place.step.events) }]
      : [],
  );
  return (mark) => ({
    enabled: offered.map((marks) => (mark === undefined ? marks.length > 0 : marks.includes(mark))),
    taken: moves.find((move) => mark === undefined || move.mark === mark)?.place,
  });
}

function howMet(
  strength: Condition['strength'],
  { enabled, taken }: Activity,
  loop: readonly LoopPlace[],
): FairnessAccount['met'] | undefined {
  if (taken) return { kind: 'moves', step: taken.index + 1 };
  if (!enabled.includes(true)) return { kind: 'never-enabled' };
  if (strength === 'strong' || !enabled.includes(false)) return undefined;
  return { kind: 'disabled', state: loop[enabled.indexOf(false)].index };
}
