// The meaning of formulas, fairness and bounds, straight from their definitions. It shares nothing with the checker.
import type { Formula } from '../../../src/ir/property.js';
import { indexOfAtom, type System, type Walk } from './systems.js';

export type Lasso = Walk & { readonly loopTo: number };

export function satisfies(system: System, lasso: Lasso, formula: Formula, at = 0): boolean {
  const { nodes, loopTo } = lasso;
  const from = (start: number) => {
    const positions = [...nodes.keys()];
    return [...positions.slice(start), ...positions.slice(loopTo, start)];
  };
  const holds = (part: Formula, position = at) => satisfies(system, lasso, part, position);
  switch (formula.kind) {
    case 'atom':
      return system.atoms![indexOfAtom(formula.atom)].includes(nodes[at]);
    case 'not':
      return !holds(formula.operand);
    case 'and':
      return formula.operands.every((operand) => holds(operand));
    case 'or':
      return formula.operands.some((operand) => holds(operand));
    case 'implies':
      return !holds(formula.left) || holds(formula.right);
    case 'iff':
      return holds(formula.left) === holds(formula.right);
    case 'always':
      return from(at).every((i) => holds(formula.operand, i));
    case 'eventually':
      return from(at).some((i) => holds(formula.operand, i));
    case 'leadsTo':
      return from(at).every((i) => !holds(formula.left, i) || from(i).some((j) => holds(formula.right, j)));
    case 'until': {
      const decisive = from(at).find((i) => holds(formula.right, i) || !holds(formula.left, i));
      return decisive !== undefined && holds(formula.right, decisive);
    }
  }
}

export function isFair({ edges, conditions = [] }: System, { nodes, labels, loopTo }: Lasso): boolean {
  const loop = [...nodes.keys()].slice(loopTo);
  return conditions.every((condition) => {
    const counts = (from: number, to: number | null, label = 0) => from !== to && condition.labels.includes(label);
    const taken = loop.some((i) => counts(nodes[i], nodes[i + 1] ?? nodes[loopTo], labels[i]));
    const enabled = (i: number) => edges.some((edge) => edge[0] === nodes[i] && counts(...edge));
    return taken || !(condition.strong ? loop.some(enabled) : loop.every(enabled));
  });
}

export function isRun({ edges, initial = [0] }: System, { nodes, labels, loopTo }: Walk): boolean {
  const target = (i: number) => nodes[i + 1] ?? nodes[loopTo!];
  const hasStep = (label: number, i: number) =>
    edges.some(([from, to, on = 0]) => from === nodes[i] && to === target(i) && on === label);
  const closes = labels.length === nodes.length || loopTo === undefined || loopTo === nodes.length - 1;
  return initial.includes(nodes[0]) && labels.every(hasStep) && closes;
}

/** Every lasso of at most `length` nodes. */
export function* lassosOf({ edges, initial = [0] }: System, length: number): Generator<Lasso> {
  const walks: Walk[] = initial.map((node) => ({ nodes: [node], labels: [] }));
  for (const { nodes, labels } of walks) {
    yield { nodes, labels, loopTo: nodes.length - 1 };
    for (const [from, to, label = 0] of edges) {
      if (from !== nodes.at(-1) || to === null || to === from) continue;
      for (const [loopTo, node] of nodes.entries())
        if (node === to) yield { nodes, labels: [...labels, label], loopTo };
      if (nodes.length < length) walks.push({ nodes: [...nodes, to], labels: [...labels, label] });
    }
  }
}

/** The most steps with label 0 from atom 0 until atom 1, by exploring pairs of a node and a count. */
export function boundOf({ edges, initial = [0], atoms = [] }: System, nodeCount: number): number | 'none' {
  const reachable = new Set(initial);
  for (const node of reachable) for (const [from, to] of edges) if (from === node && to !== null) reachable.add(to);
  const pairs = new Map(
    [...reachable].filter((node) => atoms[0].includes(node)).map((node) => [`${node} 0`, [node, 0]]),
  );
  let most = 0;
  for (const [node, count] of pairs.values()) {
    most = Math.max(most, count);
    if (atoms[1].includes(node)) continue;
    const steps = edges.filter(([from]) => from === node);
    // After as many steps of its own as there are nodes, the process has been round a cycle.
    if (count >= nodeCount || !steps.some(([, , label = 0]) => label === 0)) return 'none';
    for (const [, to, label = 0] of steps) {
      const next = count + (label === 0 ? 1 : 0);
      if (to !== null) pairs.set(`${to} ${next}`, [to, next]);
    }
  }
  return most;
}
