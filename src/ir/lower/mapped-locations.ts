// Where a process of an abstract spec rests, in terms of the spec that refines it.
import type { Expr } from '../../core/expression.js';
import { BOOL, NEVER } from '../../core/type.js';
import { constant, optional } from '../../semantics/build.js';
import { labelsOf } from '../../semantics/places.js';
import { checkEach } from '../../semantics/problems.js';
import type { Mapping, Name } from '../../syntax/tree.js';
import type { Process, Relation } from '../relation.js';
import { blocksOf, type Block } from '../statement.js';
import { forAllMembers, lowerMapped, processNode, type Refinement } from './mapped-variables.js';
import type { ProcessStorage } from './storage.js';

type Case = Pick<Mapping, 'index' | 'value' | 'span'> & { readonly point: number };

/**
 * The first true condition counts. If one point has no mapping, the process is there when none is true.
 * If several have none, each takes the label of the same name in the process of the same name.
 */
export function mapLocation(
  refinement: Refinement,
  abstract: Relation,
  storage: ProcessStorage,
  given: readonly Mapping[],
): Expr {
  const { span, context } = refinement;
  const { name } = storage.process.head;
  const cases: Case[] = checkEach(given, (it) => ({
    ...it,
    point: pointNamed(refinement, storage, it.label ?? it.name),
  }));
  const process = abstract.agents.find((agent) => agent.name === name) as Process;
  const unmapped = (): number[] =>
    reachablePoints(process, storage).filter((point) => !cases.some((it) => it.point === point));
  if (unmapped().length > 1) cases.push(...unmapped().flatMap((point) => byName(refinement, storage, point)));
  const rest = unmapped();
  if (rest.length > 1) {
    const message = `say when the abstract ${name} rests at ${rest.map((point) => storage.names[point]).join(', ')}; one may be left out`;
    const suggestion = `give each a label, and write with ${name}${storage.self ? `[${storage.self.name}]` : ''}@label = …`;
    context.problems.fail('unmapped', message, span, { suggestion });
  }
  return forAllMembers(storage, storage.location, (type, self) => {
    const conditions = checkEach(cases, (it) => lowerMapped(refinement, it, BOOL, self));
    const last = rest.length > 0 ? constant(rest[0], type, span) : constant(null, optional(NEVER), span);
    return conditions.reduceRight((otherwise: Expr, condition, i): Expr => {
      const then = constant(cases[i].point, type, condition.span);
      return { kind: 'if', condition, then, otherwise, type: rest.length > 0 ? type : optional(type), span };
    }, last);
  });
}

function pointNamed({ context }: Refinement, { process, points, names }: ProcessStorage, label: Name): number {
  const { problems, symbols } = context;
  const labels = labelsOf(process);
  const found = points.points.flatMap(({ item }, point) =>
    item?.labels.some(({ text }) => text === label.text) ? [point] : [],
  );
  if (found.length === 0 && label.text === 'done') return names.length - 1;
  if (found.length === 0) {
    const advice = problems.didYouMean(label, [...labels.keys(), 'done']);
    problems.fail('unknown-label', `the abstract ${process.head.name} has no label ${label.text}`, label.span, advice);
  }
  if (found.length > 1) problems.fail('ambiguous-name', `${label.text} names several resting points`, label.span);
  symbols.refer(labels.get(label.text)?.[0].label.span, label.span);
  return found[0];
}

function byName({ concrete, span }: Refinement, storage: ProcessStorage, point: number): Case[] {
  const namesake = [...concrete.processes.values()].find(
    ({ process }) => process.head.name === storage.process.head.name,
  );
  const text = storage.names[point];
  if (!namesake || !(text === 'done' || labelsOf(namesake.process).has(text))) return [];
  const { index, target } = processNode(storage, span);
  return [
    {
      point,
      index,
      span,
      value: { kind: 'at', target, places: [{ from: { text, span }, span }], braced: false, span },
    },
  ];
}

/** The points that the text of a process lets it reach. */
function reachablePoints({ points }: Process, { start }: ProcessStorage): number[] {
  const reached = new Set<number>();
  const visit = (block: Block): void => {
    for (const statement of block) {
      if (statement.kind === 'rest') reached.add(statement.point);
      blocksOf(statement).forEach(visit);
    }
  };
  visit(start);
  for (const point of reached) visit(points[point].step ?? []);
  return [...reached].sort((a, b) => a - b);
}
