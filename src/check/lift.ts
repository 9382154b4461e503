import { List } from 'immutable';
import type { State } from '../core/evaluate.js';
import type { Checked } from '../interpreter/execute.js';
import type { Outcome } from '../interpreter/steps.js';
import type { Relation } from '../ir/relation.js';
import { CheckerFault } from './faults.js';
import { movesFrom, traceStep } from './moves.js';
import { startsWith } from './starts.js';
import type { Trace, TraceStep } from './trace.js';
import { cellsOf } from './view.js';

/** The packed state that stands for a state in a search, all of the search's reductions applied. */
export type Pack = (state: State) => Int32Array;

export function packsTo(pack: Pack, state: State, words: Int32Array): boolean {
  return pack(state).every((word, i) => word === words[i]);
}

/**
 * The run of the unreduced relation that a path of the search stands for. States that pack alike have steps that pack
 * alike, so any successor that matches will do. Throws `CheckerFault` where the interpreter has none.
 * `guess`, the first state unpacked, spares it from listing all the initial states.
 */
export function lift(
  relation: Relation,
  pack: Pack,
  path: readonly Int32Array[],
  checked?: Checked,
  guess: State = List(),
): Trace {
  const matches = (state: State, index: number): boolean => packsTo(pack, state, path[index]);
  const startLike = (like: State): Outcome | undefined =>
    startsWith(relation, ({ id }) => like.get(id), checked).find(
      ({ kind, state }) => kind === 'step' && matches(state, 0),
    );
  // The guess is wrong where a dead variable was reset. The shared variables come first, and are seldom dead.
  const shared = cellsOf(relation).filter(({ owner }) => !owner).length;
  const start = startLike(guess) ?? startLike(guess.take(shared)) ?? startLike(List());
  if (!start) throw new CheckerFault('the interpreter does not have the initial state of a trace');

  const stepTo = (index: number, before: State): TraceStep => {
    for (const { mover, outcome } of movesFrom(relation, before, checked)) {
      if (outcome.kind === 'step' && matches(outcome.state, index)) return traceStep(before, mover, outcome);
    }
    throw new CheckerFault(`the interpreter does not have step ${index} of a trace`);
  };
  const steps: TraceStep[] = [];
  while (steps.length + 1 < path.length) steps.push(stepTo(steps.length + 1, steps.at(-1)?.state ?? start.state));
  return { relation, initial: start.state, steps };
}
