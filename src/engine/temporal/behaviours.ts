import { alphabetOf } from './alphabet.js';
import type { Budget } from './budget.js';
import { withinComponentOf } from './components.js';
import { fairNodes } from './fair-components.js';
import { fairCycle } from './fair-cycle.js';
import type { Fairness } from './fairness.js';
import type { Graph } from './graph.js';
import { Formulas, subformulas, type Ltl } from './ltl.js';
import { PathFinder } from './paths.js';
import { Product } from './product.js';
import { lassoOf, runOf, type Run } from './run.js';
import { translate } from './tableau.js';

/** A short fair behaviour that satisfies the formula, if the graph has one. */
export function findBehaviour(
  graph: Graph,
  formula: Ltl,
  fairness: Fairness,
  budget: Budget,
): Promise<Run | undefined> {
  return budget.scope(async () => {
    const product = await productOf(graph, formula, budget);
    const fair = await fairNodes(product, fairness, budget);
    if (fair.next(0) < 0) return undefined;
    const paths = new PathFinder(product, budget);
    const stem = await paths.fromInitial({ node: (node) => node < product.recurrent && fair.has(node) });
    const along = await withinComponentOf(stem.end, product, fair, budget);
    return lassoOf(product, stem, await fairCycle(paths, fairness, stem.end, along));
  });
}

/** Whether `findBehaviour` would find one. */
export function hasBehaviour(graph: Graph, formula: Ltl, fairness: Fairness, budget: Budget): Promise<boolean> {
  return budget.scope(async () => {
    const fair = await fairNodes(await productOf(graph, formula, budget), fairness, budget);
    return fair.next(0) >= 0;
  });
}

export function shortestRunTo(graph: Graph, state: number, budget: Budget): Promise<Run> {
  return budget.scope(async () => {
    const product = await productOf(graph, new Formulas().true, budget);
    return runOf(product, await new PathFinder(product, budget).fromInitial({ node: (node) => node === state }));
  });
}

async function productOf(graph: Graph, formula: Ltl, budget: Budget): Promise<Product> {
  const atoms = subformulas(formula).flatMap((part) => (part.kind === 'literal' ? [part.atom] : []));
  const alphabet = alphabetOf(graph, atoms, budget);
  return new Product(graph, await translate(formula, alphabet, budget), alphabet);
}
