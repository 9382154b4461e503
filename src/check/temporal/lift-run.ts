import { Map } from 'immutable';
import type { State } from '../../core/evaluate.js';
import type { Run, Step } from '../../engine/temporal/run.js';
import { outcomesOf } from '../../interpreter/steps.js';
import type { Relation } from '../../ir/relation.js';
import { CheckerFault } from '../faults.js';
import { lift, packsTo, type Pack } from '../lift.js';
import { traceStep } from '../moves.js';
import type { Trace, TraceStep } from '../trace.js';
import { markOf } from './loop-fairness.js';

/** How the states and labels of a graph stand for those of a relation. */
export interface Encoding {
  readonly relation: Relation;
  readonly pack: Pack;
  readonly unpack: (words: Int32Array) => State;
  wordsOf(state: number): Int32Array;
  meaningOf(label: number): { readonly mover: number; readonly mark?: number };
}

/**
 * Replays a run of the graph in the interpreter, with the same movers and marked alternatives. Throws `CheckerFault`
 * where it cannot.
 */
export function liftRun(encoding: Encoding, { start, steps: stem, loop }: Run): Trace {
  const { relation } = encoding;
  const first = encoding.wordsOf(start);
  const { initial } = lift(relation, encoding.pack, [first], undefined, encoding.unpack(first));
  const steps: TraceStep[] = [];
  let state = initial;
  const follow = (step: Step): void => {
    const lifted = liftStep(encoding, state, step);
    steps.push(lifted);
    state = lifted.state;
  };
  stem.forEach(follow);
  if (!loop) return { relation, initial, steps };
  if (loop.length === 0) return { relation, initial, steps, loop: { to: steps.length } };
  // Variables that the graph leaves out may differ after one round, so go on until a state comes back at its place.
  const seen = loop.map(() => Map<State, number>());
  for (let place = 0; ; place = (place + 1) % loop.length) {
    const to = seen[place].get(state);
    if (to !== undefined) return { relation, initial, steps: steps.slice(0, -1), loop: { to, step: steps.at(-1) } };
    seen[place] = seen[place].set(state, steps.length);
    follow(loop[place]);
  }
}

function liftStep(encoding: Encoding, before: State, step: Step): TraceStep {
  const { relation, pack } = encoding;
  const { mover: index, mark } = encoding.meaningOf(step.label);
  const mover = relation.movers[index];
  const words = encoding.wordsOf(step.state);
  const outcome = outcomesOf(relation, before, mover).find(
    ({ kind, state, events }) => kind === 'step' && markOf(events) === mark && packsTo(pack, state, words),
  );
  if (!outcome) throw new CheckerFault(`the interpreter does not have a step of ${mover.name} in a trace`);
  return traceStep(before, mover, outcome);
}
