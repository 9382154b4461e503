import type { State } from '../core/evaluate.js';
import type { Span } from '../core/source.js';
import type { Checked, StepEvent } from '../interpreter/execute.js';
import { locationOf, outcomesOf, type Outcome } from '../interpreter/steps.js';
import type { Mover, Relation } from '../ir/relation.js';
import type { Block } from '../ir/statement.js';
import type { Trace, TraceStep } from './trace.js';

/** One branch of one mover's step. */
export interface Move {
  readonly mover: Mover;
  readonly outcome: Outcome;
}

/** Every branch from a state, those that block or fail included. */
export function* movesFrom(relation: Relation, state: State, checked?: Checked): Generator<Move> {
  for (const mover of relation.movers) {
    for (const outcome of outcomesOf(relation, state, mover, checked)) yield { mover, outcome };
  }
}

/** A branch from the state `before`, as a trace holds it. */
export function traceStep(before: State, mover: Mover, outcome: Outcome): TraceStep {
  const { state, events, kind } = outcome;
  return { mover, span: spanRun(before, mover, events), events, state, ...(kind !== 'step' && { brokeOff: true }) };
}

/** Where a process rests, or the action. Of a resting `if` or `do`, only the alternative that was taken. */
function spanRun(before: State, mover: Mover, events: readonly StepEvent[]): Span {
  const { agent } = mover;
  if (agent.kind === 'action') return agent.span;
  const point = agent.points[locationOf(before, agent, mover)];
  const first = events.at(0);
  const branchesAtOnce = opensWithIf(point.step ?? []);
  const taken = first?.kind === 'took' && first.alternative.site !== undefined ? first.alternative : undefined;
  return branchesAtOnce && taken ? taken.span : point.span;
}

function opensWithIf(block: Block): boolean {
  const first = block.at(0);
  return first?.kind === 'scope' || first?.kind === 'loop' ? opensWithIf(first.body) : first?.kind === 'if';
}

export function statesOf(trace: Trace): State[] {
  return [trace.initial, ...trace.steps.map(({ state }) => state)];
}

export function lastState(trace: Trace): State {
  return trace.steps.at(-1)?.state ?? trace.initial;
}

/** Whether the trace ends in values that are no state, since a step or the initialisation failed. */
export function endsBroken(trace: Trace): boolean {
  return (trace.steps.at(-1) ?? trace).brokeOff === true;
}
