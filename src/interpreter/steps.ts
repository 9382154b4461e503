import { List, Map } from 'immutable';
import type { State } from '../core/evaluate.js';
import type { RuntimeError } from '../core/runtime-error.js';
import { firstValue, ordinalOf } from '../core/value.js';
import type { Mover, Process, Relation } from '../ir/relation.js';
import type { Block } from '../ir/statement.js';
import { EndlessStep, execute, type Branch, type Checked, type StepEvent } from './execute.js';

/** One branch of a step. A `blocked` one is no step, but may have failed an `assert` on its way. */
export type Outcome = {
  /** The successor; or, for a branch that is no step, the values when it stopped. */
  readonly state: State;
  readonly events: readonly StepEvent[];
} & ({ readonly kind: 'step' | 'blocked' } | { readonly kind: 'error'; readonly error: RuntimeError });

const NOTHING_CHECKED: Checked = new Set();

/** Constraints are not applied, here or in `outcomesOf`. Both may throw `LimitExceeded`. */
export function initialOutcomes(relation: Relation, checked = NOTHING_CHECKED): Outcome[] {
  return run(relation, relation.initial, List(relation.variables.map(({ type }) => firstValue(type))), checked);
}

export function outcomesOf(relation: Relation, state: State, mover: Mover, checked = NOTHING_CHECKED): Outcome[] {
  const { agent } = mover;
  const step = agent.kind === 'action' ? agent.step : agent.points[locationOf(state, agent, mover)].step;
  return step ? run(relation, step, state, checked, mover) : [];
}

/** The index of the point where a process rests. */
export function locationOf(state: State, process: Process, mover: Mover): number {
  return state.getIn(locationPath(process, mover)) as number;
}

function locationPath({ location }: Process, mover: Mover): number[] {
  return location.type.kind === 'array' ? [location.id, ordinalOf(mover.args[0], location.type.index)] : [location.id];
}

function run(relation: Relation, block: Block, state: State, checked: Checked, mover?: Mover): Outcome[] {
  const env = {
    state: state.concat(relation.scratch.map(({ type }) => firstValue(type))),
    locals: Map(mover?.agent.parameters.map((parameter, i) => [parameter, mover.args[i]])),
  };
  try {
    const branches = execute(block, { env, events: List(), ending: { kind: 'next' } }, checked);
    return branches.map((branch) => outcomeOf(branch, state.size, mover));
  } catch (error) {
    if (error instanceof EndlessStep) return [{ kind: 'error', error, state, events: [] }];
    throw error;
  }
}

function outcomeOf({ env, ending, events }: Branch, stateSize: number, mover?: Mover): Outcome {
  const reached = { state: env.state.take(stateSize), events: events.toArray() };
  if (ending.kind === 'error') return { ...reached, kind: 'error', error: ending.error };
  if (ending.kind === 'rest' && mover?.agent.kind === 'process') {
    return { ...reached, kind: 'step', state: reached.state.setIn(locationPath(mover.agent, mover), ending.point) };
  }
  return { ...reached, kind: ending.kind === 'blocked' ? 'blocked' : 'step' };
}
