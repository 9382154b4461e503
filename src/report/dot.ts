import { Map as ValueMap } from 'immutable';
import { Judge, identify, type Finding } from '../check/judge.js';
import { movesFrom } from '../check/moves.js';
import { cellsOf, placesIn, valuesIn, type Cell } from '../check/view.js';
import type { State } from '../core/evaluate.js';
import { LimitExceeded } from '../core/limits.js';
import { clipped, grouped } from '../core/wording.js';
import { initialOutcomes } from '../interpreter/steps.js';
import type { Relation } from '../ir/relation.js';
import { printable } from './text.js';

/** Graphviz takes minutes over more, and nobody could read the result. */
const MAX_GRAPH_STATES = 1000;
/** Graphviz refuses very long strings. */
const MAX_LINE = 200;

/**
 * The whole state graph with no reduction, for Graphviz. Initial states have a double border, and the states and steps
 * where a safety property fails are red. Throws `LimitExceeded` where the graph is too large.
 */
export function stateGraph(relation: Relation): string {
  const safety = relation.properties.filter(({ kind }) => kind !== 'reachable');
  const judge = new Judge(relation, safety);
  const cells = cellsOf(relation);
  const states: State[] = [];
  const numbers = ValueMap<State, number>().asMutable();

  function numberOf(state: State): number {
    if (!numbers.has(state)) numbers.set(state, states.push(state) - 1);
    if (states.length <= MAX_GRAPH_STATES) return numbers.get(state, 0);
    throw new LimitExceeded(
      `the spec has more than ${grouped(MAX_GRAPH_STATES)} states, too many for --dot; choose smaller constants`,
    );
  }

  for (const { kind, state } of initialOutcomes(relation)) if (kind === 'step' && judge.admits(state)) numberOf(state);
  const initialCount = states.length;
  const lines: string[] = [];
  for (const [from, state] of states.entries()) {
    const failures = judge.state(state);
    const edges = new Set<string>();
    for (const move of movesFrom(relation, state, judge.checked)) {
      const { mover, outcome } = move;
      const found = judge.step(state, move);
      if (outcome.kind !== 'step' || !judge.admits(outcome.state)) failures.push(...found);
      else edges.add(`  s${from} -> s${numberOf(outcome.state)} [${attributes([mover.name], found)}];`);
    }
    const border = from < initialCount ? ', peripheries=2' : '';
    lines.push(`  s${from} [${attributes(describe(relation, cells, state), failures)}${border}];`, ...edges);
  }
  const defaults = [
    '  node [shape=box, style=rounded, fontname=monospace, fontsize=10];',
    '  edge [fontname=monospace, fontsize=9];',
  ];
  return ['digraph states {', ...defaults, ...lines, '}', ''].join('\n');
}

function describe(relation: Relation, cells: readonly Cell[], state: State): string[] {
  return [
    ...valuesIn(cells, state).map(({ name, value }) => `${name} = ${value}`),
    ...placesIn(relation, state).map(({ mover, point }) => `${mover.name} ${point.step ? 'at ' : ''}${point.name}`),
  ];
}

function attributes(lines: readonly string[], failures: readonly Finding[]): string {
  const failed = [...new Set(failures.map(({ subject }) => `violates ${identify(subject).name}`))];
  const escaped = [...lines, ...failed].map((line) =>
    clipped(printable(line), MAX_LINE).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'),
  );
  return `label="${escaped.map((line) => `${line}\\l`).join('')}"${failed.length > 0 ? ', color=red, fontcolor=red' : ''}`;
}
