import type { Expr } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { atomsOf, operandsOf, type Formula } from '../../ir/property.js';
import type { TemporalProperty } from './request.js';

/** The left side of a `=>` or `~>`, in one instance. */
export interface Premise {
  readonly formula: Formula;
  readonly span: Span;
  /** Outside every temporal operator, it speaks of the start of a behaviour alone. */
  readonly atStart: boolean;
}

/** The instances of each premise that the user wrote. */
export function premisesOf(property: TemporalProperty): Premise[][] {
  const premises =
    property.kind === 'bounded'
      ? property.instances.flatMap(({ from }) => premise({ kind: 'atom', atom: from }, false))
      : property.instances.flatMap(({ formula }) => premisesIn(formula, true));
  const byPlace = new Map<string, Premise[]>();
  for (const each of premises) {
    const key = `${each.span.start} ${each.span.end} ${each.span.source.path}`;
    const group = byPlace.get(key) ?? [];
    byPlace.set(key, group);
    group.push(each);
  }
  return [...byPlace.values()];
}

function premisesIn(formula: Formula, atStart: boolean): Premise[] {
  if (formula.kind === 'atom') {
    const atom = antecedentOf(formula.atom);
    return atom ? premise({ kind: 'atom', atom }, atStart) : [];
  }
  const stillAtStart = atStart && !['always', 'eventually', 'until', 'leadsTo'].includes(formula.kind);
  if (formula.kind !== 'implies' && formula.kind !== 'leadsTo') {
    return operandsOf(formula).flatMap((operand) => premisesIn(operand, stillAtStart));
  }
  return [...premise(formula.left, stillAtStart), ...premisesIn(formula.right, stillAtStart)];
}

function premise(formula: Formula, atStart: boolean): Premise[] {
  const spans = atomsOf(formula).map(({ span }) => span);
  if (spans.length === 0) return [];
  const [first] = spans;
  const end = spans.reduce((last, span) => (span.source === first.source ? Math.max(last, span.end) : last), first.end);
  return [{ formula, span: { ...first, end }, atStart }];
}

/** The implication evaluates it first, so it fails nowhere that the atom does not. */
function antecedentOf(atom: Expr): Expr | undefined {
  if (atom.kind === 'binary' && atom.operator === 'implies') return atom.left;
  if (atom.kind !== 'let') return undefined;
  const body = antecedentOf(atom.body);
  return body && { ...atom, body, span: body.span };
}
