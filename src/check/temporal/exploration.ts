import { compile } from '../../codegen/compile.js';
import { instantiate } from '../../codegen/instance.js';
import type { Label } from '../../engine/model.js';
import type { Budget } from '../../engine/temporal/budget.js';
import { buildGraph, type GraphOptions } from '../../engine/temporal/build-graph.js';
import type { Fairness } from '../../engine/temporal/fairness.js';
import type { Graph } from '../../engine/temporal/graph.js';
import { conditionsOf } from '../../ir/analysis/walk.js';
import { atomsOf } from '../../ir/property.js';
import { Atoms } from './atoms.js';
import type { Encoding } from './lift-run.js';
import { premisesOf, type Premise } from './premises.js';
import type { TemporalProperty, TemporalRequest } from './request.js';

/** The state graph that all properties of a request share, and what its numbers mean. */
export interface Exploration extends Encoding {
  readonly graph: Graph;
  readonly atoms: Atoms;
  readonly labels: readonly Label[];
  readonly fairness: Fairness;
  readonly premises: ReadonlyMap<TemporalProperty, readonly (readonly Premise[])[]>;
  readonly budget: Budget;
}

/** Throws `Stopped` or `LimitExceeded`. */
export async function explore(
  request: TemporalRequest,
  budget: Budget,
  onGrowth: GraphOptions['onGrowth'],
): Promise<Exploration> {
  const { relation, reduced, properties, maxDepth, maxStates, size } = request;
  const premises = new Map(properties.map((property) => [property, premisesOf(property)]));
  const premiseAtoms = [...premises.values()].flat(2).flatMap(({ formula }) => atomsOf(formula));
  const atoms = new Atoms([...properties.flatMap(conditionsOf), ...premiseAtoms]);
  const compiled = compile(reduced?.relation ?? relation, { properties: [], atoms: atoms.all });
  const { labels, conditions } = compiled;
  const model = instantiate(compiled.image);
  const graph = await buildGraph(model, { labels: labels.length, size, maxDepth, maxStates, onGrowth }, budget);
  return {
    relation,
    graph,
    atoms,
    labels,
    premises,
    budget,
    fairness: {
      conditionsOf: labels.map((label) => label.conditions),
      strong: conditions.map(({ strength }) => strength === 'strong'),
    },
    pack: (state) => compiled.encode(reduced?.project(state) ?? state),
    unpack: (words) => compiled.decode(words),
    wordsOf: (state) => graph.states.subarray(state * model.words, (state + 1) * model.words),
    meaningOf: (label) => ({
      mover: labels[label].mover,
      mark: labels[label].conditions.flatMap((condition) => conditions[condition].mark ?? []).at(0),
    }),
  };
}
