import type { Finding, Model } from '../../src/engine/model.js';

/** From, to and label (0 if left out). An edge to `null` is a step that is cut off or fails. */
export type Edge = readonly [from: number, to: number | null, label?: number];

/** A graph whose nodes are numbers from 0. It is plain data, so it can be sent to a thread. */
export interface Graph {
  readonly edges: readonly Edge[];
  /** Node 0 by default. */
  readonly initial?: readonly number[];
  /** By check, the nodes in which it fires. */
  readonly inState?: Readonly<Record<number, readonly number[]>>;
  /** By check, the nodes on a step from which it fires. */
  readonly onStep?: Readonly<Record<number, readonly number[]>>;
  /** The checks that fire in making the initial states. */
  readonly atStart?: readonly number[];
  /** For each atom, the nodes in which it is true. */
  readonly atoms?: readonly (readonly number[])[];
  /** A state is its node in the first and the last word, with zeros between. 2 by default. */
  readonly words?: number;
}

export const nodeOf = (state: Int32Array) => state[0];

export function graphModel(graph: Graph): Model {
  const { words = 2, initial = [0], inState = {}, onStep = {}, atStart = [], atoms = [] } = graph;
  const truthWords = Math.ceil(atoms.length / 32);
  const edgesFrom = new Map<number, Edge[]>();
  for (const edge of graph.edges) edgesFrom.set(edge[0], [...(edgesFrom.get(edge[0]) ?? []), edge]);

  function encode(nodes: readonly number[]) {
    const states = new Int32Array(nodes.length * words);
    nodes.forEach((node, i) => (states[i * words] = states[(i + 1) * words - 1] = node));
    return states;
  }

  const fired = (table: typeof inState, node: number) =>
    Object.keys(table)
      .map(Number)
      .filter((check) => table[check].includes(node));

  function expand(states: Int32Array, first: number, count: number, keepCutOff: boolean) {
    // Stops early, as a real model may.
    const expanded = Math.min(count, 3);
    const taken: Edge[] = [];
    const ends = new Int32Array(expanded);
    const truths = new Int32Array(expanded * truthWords);
    const findings: Finding[] = [];
    for (let index = 0; index < expanded; index++) {
      const node = states[(first + index) * words];
      ends[index] = taken.push(...(edgesFrom.get(node) ?? []).filter(([, to]) => keepCutOff || to !== null));
      for (const check of fired(inState, node)) findings.push({ index, check, onStep: false });
      for (const check of fired(onStep, node)) findings.push({ index, check, onStep: true });
      atoms.forEach((nodes, atom) => {
        if (nodes.includes(node)) truths[index * truthWords + (atom >> 5)] |= 1 << atom;
      });
    }
    const successors = encode(taken.map(([, to]) => to ?? -1));
    const labels = Int32Array.from(taken, ([, to, label = 0]) => (to === null ? ~label : label));
    return { expanded, successors, ends, findings, labels, truths };
  }

  return {
    words,
    bits: words * 32,
    checks: Math.max(2, ...atStart, ...[...Object.keys(inState), ...Object.keys(onStep)].map(Number)) + 1,
    atoms: atoms.length,
    initial(sink) {
      sink(encode(initial), initial.length);
      return [...atStart];
    },
    expand: (states, first, count) => expand(states, first, count, false),
    expandGraph: (states, first, count) => expand(states, first, count, true),
    retire() {},
  };
}
