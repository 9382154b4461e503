import type { Model } from '../../src/engine/model.js';

export interface Graph {
  /** The least number of steps to each state, by its words. */
  readonly depths: Map<string, number>;
  readonly edges: [from: string, to: string][];
  /** The length of the shortest trace for each check that fires. */
  readonly fired: Map<number, number>;
}

export function wordsOf(key: string): Int32Array {
  return Int32Array.from(key.split(','), Number);
}

/** The plainest breadth-first search. It gives `undefined` past `most` states. */
export function graphOf(model: Model, most: number): Graph | undefined {
  const graph: Graph = { depths: new Map(), edges: [], fired: new Map() };
  const keysOf = (states: Int32Array, count: number) =>
    Array.from({ length: count }, (_, i) => states.subarray(i * model.words, (i + 1) * model.words).join());
  const fire = (check: number, steps: number) =>
    graph.fired.set(check, Math.min(steps, graph.fired.get(check) ?? steps));
  const atStart = model.initial((states, count) => keysOf(states, count).forEach((key) => graph.depths.set(key, 0)));
  for (const check of atStart) fire(check, 0);
  for (const [key, depth] of graph.depths) {
    if (graph.depths.size > most) return undefined;
    const { successors, ends, findings } = model.expand(wordsOf(key), 0, 1);
    for (const { check, onStep } of findings) fire(check, depth + Number(onStep));
    for (const next of keysOf(successors, ends[0])) {
      graph.edges.push([key, next]);
      if (!graph.depths.has(next)) graph.depths.set(next, depth + 1);
    }
  }
  return graph;
}
