import type { Graph } from './graph.js';

/** The fairness conditions, numbered from 0. */
export interface Fairness {
  /** For each label, the conditions that its steps count for. */
  readonly conditionsOf: readonly (readonly number[])[];
  readonly strong: readonly boolean[];
}

const NONE: readonly number[] = [];

/** The conditions that an edge enables, and meets if it is taken. A step that changes nothing has none. */
export function conditionsOn(graph: Graph, fairness: Fairness, state: number, edge: number): readonly number[] {
  return graph.targets[edge] === state ? NONE : fairness.conditionsOf[graph.labels[edge]];
}

export function isEnabled(
  graph: Graph,
  fairness: Fairness,
  state: number,
  test: (condition: number) => boolean,
): boolean {
  for (let edge = graph.firstEdge[state]; edge < graph.firstEdge[state + 1]; edge++) {
    if (conditionsOn(graph, fairness, state, edge).some(test)) return true;
  }
  return false;
}

/** For each label, a bit for each of the first 32 conditions that it counts for. */
export function conditionBits({ conditionsOf }: Fairness): Int32Array {
  return Int32Array.from(conditionsOf, (all) => all.reduce((bits, each) => (each < 32 ? bits | (1 << each) : bits), 0));
}
