import { List } from 'immutable';
import { environmentOf, evaluate, type State } from '../core/evaluate.js';
import { narrow } from '../core/runtime-error.js';
import type { PropertyOf } from '../ir/property.js';
import { movesFrom } from './moves.js';
import type { Explanation, Part } from './result.js';
import { startsWith } from './starts.js';
import { cellsOf, changesBetween, placesIn, valuesIn } from './view.js';

type Refinement = PropertyOf<'refinement'>;

const MAX_OFFERS = 8;

export function refutedAtStart(refinement: Refinement, state: State): Explanation | undefined {
  const image = imageOf(refinement, state);
  const initial = startsWith(refinement.abstract, ({ id }) => image.get(id));
  if (initial.some((outcome) => outcome.kind === 'step' && outcome.state.equals(image))) return undefined;
  const message = 'the initial state maps to one that is not initial in the abstract spec';
  return { message, span: refinement.span, bindings: [], parts: stateParts(refinement, image), notes: [] };
}

export function refutedByStep(refinement: Refinement, before: State, after: State): Explanation | undefined {
  const [from, to] = [imageOf(refinement, before), imageOf(refinement, after)];
  if (from.equals(to)) return undefined;
  const steps = [...movesFrom(refinement.abstract, from)].filter(({ outcome }) => outcome.kind === 'step');
  if (steps.some(({ outcome }) => outcome.state.equals(to))) return undefined;
  const offers = steps.map(({ mover, outcome }) => `  ${mover.name}: ${changeText(refinement, from, outcome.state)}`);
  const notes = [
    `It maps to this change: ${changeText(refinement, from, to)}`,
    offers.length === 0 ? 'The abstract spec has no step there.' : 'The abstract spec allows only these:',
    ...offers.slice(0, MAX_OFFERS),
    ...(offers.length > MAX_OFFERS ? [`  and ${offers.length - MAX_OFFERS} more`] : []),
  ];
  const message = 'the last step maps to no step of the abstract spec from this state';
  return { message, span: refinement.span, bindings: [], parts: stateParts(refinement, from), notes };
}

function imageOf({ abstract, mapping }: Refinement, state: State): State {
  return List(
    abstract.variables.map(({ name, type }, i) =>
      narrow(evaluate(mapping[i], environmentOf(state)), type, `the abstract ${name}`, mapping[i].span),
    ),
  );
}

function stateParts({ abstract }: Refinement, state: State): Part[] {
  return [
    ...valuesIn(cellsOf(abstract), state),
    ...placesIn(abstract, state).map(({ mover, point }) => ({ name: mover.name, value: `at ${point.name}` })),
  ].map(({ name, value }) => ({ name: `abstract ${name}`, value, depth: 0 }));
}

function changeText({ abstract }: Refinement, from: State, to: State): string {
  const old = placesIn(abstract, from);
  const changes = [
    ...changesBetween(cellsOf(abstract), from, to).map(({ name, after }) => `${name} := ${after}`),
    ...placesIn(abstract, to)
      .filter(({ point }, i) => point !== old[i].point)
      .map(({ mover, point }) => `${mover.name} goes to ${point.name}`),
  ];
  return changes.join(', ') || 'no change';
}
