import { is, Set } from 'immutable';
import type { State } from '../../core/evaluate.js';
import { LimitExceeded } from '../../core/limits.js';
import type { Outcome } from '../../interpreter/steps.js';
import type { Relation } from '../../ir/relation.js';
import type { Observation, Recording } from '../itf/read.js';
import type { Finding, Judge } from '../judge.js';
import { movesFrom, traceStep } from '../moves.js';
import { startsWith } from '../starts.js';
import type { Trace, TraceStep } from '../trace.js';

/** The most guesses at the variables that a trace leaves out. */
const MAX_GUESSES = 200_000;

/** The end of a run of the spec that agrees with a recording as far as observation `index`. */
export interface Position {
  readonly index: number;
  readonly state: State;
  readonly previous?: Position;
  /** Absent at the start, and where the recording repeats a state. */
  readonly step?: TraceStep;
  /** The step, or the initialisation, failed. */
  readonly brokeOff: boolean;
  /** On the step, and in the state. */
  readonly findings: readonly Finding[];
}

/**
 * The position farthest along the recording that a run of the spec reaches; undefined if no initial state agrees.
 * Where variables are left out, steps that change only those need not be recorded. With `clean`, only runs that
 * violate nothing count. Throws `LimitExceeded`.
 */
export function follow(judge: Judge, recording: Recording, clean: boolean): Position | undefined {
  const { observations, partial } = recording;
  const seen = observations.map(() => Set<State>().asMutable());
  const queue: Position[] = [];
  let farthest: Position | undefined;

  const offer = (index: number, outcome: Outcome, findings: readonly Finding[], extend: Extend): void => {
    const observation = observations[index];
    const last = index === observations.length - 1;
    const broken = [
      ...findings.flatMap(({ brokenOff }) => brokenOff ?? []),
      ...(outcome.kind === 'error' ? [outcome] : []),
    ];
    const whole = outcome.kind === 'step' && !observation.brokeOff ? [outcome] : [];
    const ending = [...whole, ...(last ? broken : [])].find(({ state }) => agrees(observation, state));
    if (!ending || (ending.kind === 'step' && seen[index].has(ending.state))) return;
    const all =
      ending.kind === 'step' ? [...findings, ...judge.state(ending.state)] : findings.filter(endsWith(ending));
    if (clean && all.some(isViolation)) return;
    if (ending.kind === 'step') seen[index].add(ending.state);
    const position = { index, state: ending.state, brokeOff: ending.kind !== 'step', findings: all, ...extend(ending) };
    if (index > (farthest?.index ?? -1)) farthest = position;
    queue.push(position);
  };

  const offerStarts = (known: Observation['values']): void => {
    for (const outcome of startsWith(judge.relation, (variable) => known.get(variable), judge.checked)) {
      offer(0, outcome, judge.start(outcome), () => ({}));
    }
  };
  offerStarts(observations[0].values);
  // An initialisation that broke off has not given every variable its value.
  if (!farthest && !clean && observations.length === 1) offerStarts(new Map());
  for (const previous of queue) {
    if (farthest?.index === observations.length - 1) break;
    if (queue.length > MAX_GUESSES + observations.length) {
      throw new LimitExceeded('too many runs agree with the trace: record more of the variables');
    }
    const { index, state } = previous;
    const next = observations[index + 1];
    for (const move of movesFrom(judge.relation, state, judge.checked)) {
      const extend: Extend = (ending) => ({ previous, step: traceStep(state, move.mover, ending) });
      const findings = judge.step(state, move);
      if (!next.mover || next.mover === move.mover) offer(index + 1, move.outcome, findings, extend);
      if (partial) offer(index, move.outcome, findings, extend);
    }
    if (!next.mover) offer(index + 1, { kind: 'step', state, events: [] }, [], () => ({ previous }));
  }
  return farthest;
}

/** From the start of the run. */
export function positionsTo(end: Position | undefined): Position[] {
  const positions: Position[] = [];
  for (let at = end; at; at = at.previous) positions.push(at);
  return positions.reverse();
}

export function traceOf(relation: Relation, positions: readonly Position[]): Trace {
  const [{ state: initial, brokeOff }] = positions;
  return { relation, initial, brokeOff, steps: positions.flatMap(({ step }) => step ?? []) };
}

type Extend = (ending: Outcome) => Pick<Position, 'previous' | 'step'>;

function agrees({ values }: Observation, state: State): boolean {
  return [...values].every(([{ id }, value]) => is(state.get(id), value));
}

function isViolation({ subject }: Finding): boolean {
  return subject === 'runtime' || subject.kind !== 'reachable';
}

/** Of a branch's findings, those that had been made when it broke off. */
function endsWith(ending: Outcome): (finding: Finding) => boolean {
  return ({ brokenOff }) => ending.kind === 'error' || (brokenOff?.events.length ?? Infinity) <= ending.events.length;
}
