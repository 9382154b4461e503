import { is } from 'immutable';
import type { State } from '../../core/evaluate.js';
import { initialOutcomes } from '../../interpreter/steps.js';
import type { Relation } from '../../ir/relation.js';
import type { Observation } from '../itf/read.js';
import { movesFrom } from '../moves.js';
import { changesBetween, cellsOf, placesIn } from '../view.js';

const MAX_OFFERS = 5;

/** Why no step from `before`, or with none no initial state, agrees with an observation: how the nearest differ. */
export function explainMismatch(relation: Relation, observation: Observation, before?: State): string[] {
  const { mover } = observation;
  const options = before
    ? [...movesFrom(relation, before)].filter((move) => !mover || move.mover === mover)
    : initialOutcomes(relation).map((outcome) => ({ mover: undefined, outcome }));
  const distance = (state: State): number =>
    [...observation.values].filter(([{ id }, value]) => !is(state.get(id), value)).length;
  const offers = options
    .filter(({ outcome }) => outcome.kind === 'step')
    .sort((a, b) => distance(a.outcome.state) - distance(b.outcome.state))
    .slice(0, MAX_OFFERS)
    .map(
      ({ mover: by, outcome }) =>
        `  ${by ? `after ${by.name}` : 'initially'}, ${differences(relation, outcome.state, observation)}`,
    );
  if (offers.length > 0) return ['The nearest that the spec has:', ...new Set(offers)];
  return [before ? `${mover?.name ?? 'The spec'} has no step there.` : 'The spec has no initial state.'];
}

function differences(relation: Relation, state: State, { values }: Observation): string {
  const recorded = [...values].reduce((changed, [{ id }, value]) => changed.set(id, value), state);
  const places = placesIn(relation, recorded);
  const found = [
    ...changesBetween(cellsOf(relation), state, recorded).flatMap(({ name, before, after }) =>
      before === undefined ? [] : [`${name} is ${before}, not ${after}`],
    ),
    ...placesIn(relation, state).flatMap(({ mover, point }, i) =>
      point === places[i].point ? [] : [`${mover.name} is at ${point.name}, not ${places[i].point.name}`],
    ),
  ];
  if (found.length > 0) return found.join('; ');
  return state.equals(recorded) ? 'the step does not break off' : 'a variable that is out of scope has its first value';
}
