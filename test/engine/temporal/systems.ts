import { Atoms } from '../../../src/check/temporal/atoms.js';
import type { Expr } from '../../../src/core/expression.js';
import { BOOL } from '../../../src/core/type.js';
import { findBehaviour } from '../../../src/engine/temporal/behaviours.js';
import { Budget } from '../../../src/engine/temporal/budget.js';
import { buildGraph, type GraphOptions } from '../../../src/engine/temporal/build-graph.js';
import type { Graph as StoredGraph } from '../../../src/engine/temporal/graph.js';
import type { Run } from '../../../src/engine/temporal/run.js';
import type { Formula } from '../../../src/ir/property.js';
import { graphModel, type Graph } from '../graph-model.js';

export interface System extends Graph {
  readonly conditions?: readonly { readonly strong?: boolean; readonly labels: readonly number[] }[];
}

/** A run in terms of the system's nodes. Step i leads from `nodes[i]`, and the last to `nodes[loopTo]`. */
export interface Walk {
  readonly nodes: readonly number[];
  /** One fewer than nodes where the walk is finite or ends by stuttering. */
  readonly labels: readonly number[];
  readonly loopTo?: number;
}

const span = { source: { path: 'test', text: '' }, start: 0, end: 0 };

/** Atom i reads variable i. */
const ATOMS = Array.from({ length: 80 }, (_, id): Expr => {
  return { kind: 'variable', type: BOOL, span, variable: { id, name: `a${id}`, type: BOOL, span } };
});

export const atom = (index: number): Formula => ({ kind: 'atom', atom: ATOMS[index] });
export const indexOfAtom = (expr: Expr) => ATOMS.indexOf(expr);
export const always = (operand: Formula): Formula => ({ kind: 'always', operand });
export const eventually = (operand: Formula): Formula => ({ kind: 'eventually', operand });
export const leadsTo = (left: Formula, right: Formula): Formula => ({ kind: 'leadsTo', left, right });

export const labelsOf = ({ edges }: System) =>
  Array.from({ length: edges.reduce((most, [, , label = 0]) => Math.max(most, label), 0) + 1 }, (_, label) => label);

export function store(system: System, options: Partial<GraphOptions> = {}, budget = new Budget()) {
  return buildGraph(graphModel(system), { labels: labelsOf(system).length, ...options }, budget);
}

export function walkOf(graph: StoredGraph, { start, steps, loop }: Run): Walk {
  const all = [...steps, ...(loop ?? [])];
  const nodes = [start, ...all.map(({ state }) => state)].map((state) => graph.states[2 * state]);
  if (loop?.length) nodes.pop();
  return { nodes, labels: all.map(({ label }) => label), ...(loop && { loopTo: steps.length }) };
}

export async function counterexample(system: System, formula: Formula, options?: Partial<GraphOptions>) {
  const { conditions = [] } = system;
  const fairness = {
    conditionsOf: labelsOf(system).map((label) =>
      conditions.flatMap(({ labels }, i) => (labels.includes(label) ? [i] : [])),
    ),
    strong: conditions.map(({ strong = false }) => strong),
  };
  const graph = await store(system, options);
  const atoms = new Atoms(ATOMS);
  for (const failure of atoms.formulas.disjuncts(atoms.ltlOf(formula, false))) {
    const run = await findBehaviour(graph, failure, fairness, new Budget());
    if (run) return walkOf(graph, run);
  }
  return undefined;
}
