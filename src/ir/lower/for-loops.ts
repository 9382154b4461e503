import { Set } from 'immutable';
import type { Expr } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { elementOf, INT, type Type } from '../../core/type.js';
import { binary, constant, setOf, test, unary, use } from '../../semantics/build.js';
import type * as checked from '../../semantics/checked.js';
import { branch } from '../analysis/build.js';
import type { Statement } from '../statement.js';
import { lowerBinder, lowerExpr } from './expressions.js';
import { clear, implicitly, lowerBlock, type CodeFrame } from './statements.js';
import { inScope } from './storage.js';

export function lowerFor(frame: CodeFrame, statement: checked.StatementOf<'for'>): Statement[] {
  const { binder, body, span } = statement;
  const storage = frame.owner?.storage;
  const type = frame.atomic ? undefined : storage?.process.counters.get(statement);
  if (!storage || !type)
    return [{ kind: 'for', binder: lowerBinder(frame, binder), body: lowerBlock(frame, body), span }];

  // The body rests, so the counter is part of the state.
  const procedure = frame.activation?.stack.at(-1)?.procedure;
  const name = procedure ? `${procedure.name}.${binder.local.name}` : binder.local.name;
  const domain = lowerExpr(frame, binder.domain);
  const variable = storage.scoped(statement, statement, name, type, span, domain);
  const counter = (at: Span): Expr => inScope(storage.own(variable, at), type);
  frame.meanings.set(binder.local, counter);
  const walk = walkOf(domain, counter(span), type, span);
  const label = frame.lowering.newLabel();
  const advance = ({ exists, value }: Member): Statement =>
    branch(
      frame.lowering.folder.simplify(exists),
      [implicitly(storage.own(variable, span), value, span)],
      [{ kind: 'exit', label, span }],
    );
  const round = [...lowerBlock({ ...frame, loops: [...frame.loops, statement] }, body), advance(walk.next)];
  return [
    { kind: 'scope', label, body: [advance(walk.first), { kind: 'loop', body: round, span }], span },
    ...clearCounters(frame, [statement], span),
  ];
}

export function clearCounters({ owner }: CodeFrame, loops: readonly checked.Statement[], span: Span): Statement[] {
  if (!owner) return [];
  return loops.map((loop) => clear(owner.storage.own(owner.storage.variableFor(loop), span), span));
}

interface Member {
  readonly exists: Expr;
  readonly value: Expr;
}

/** The least member of `domain`, and the one after `counter`. */
function walkOf(domain: Expr, counter: Expr, type: Type, span: Span): { first: Member; next: Member } {
  const bounds = boundsOf(domain);
  if (bounds) {
    const [low, high] = bounds;
    return {
      first: { exists: test('<=', low, high, span), value: low },
      next: { exists: test('<', counter, high, span), value: binary('+', counter, constant(1, INT, span), INT, span) },
    };
  }
  const leastOf = (set: Expr): Member => ({
    exists: test('!=', set, constant(Set(), setOf(type), span), span),
    value: unary('least', set, elementOf(set.type), span),
  });
  const local = { name: 'member', type: elementOf(domain.type) };
  const where = test('>', use(local, span), counter, span);
  const later: Expr = {
    kind: 'comprehension',
    binders: [{ local, domain }],
    where,
    body: use(local, span),
    type: domain.type,
    span,
  };
  return { first: leastOf(domain), next: leastOf(later) };
}

function boundsOf(set: Expr): [Expr, Expr] | undefined {
  if (set.kind === 'binary' && set.operator === '..') return [set.left, set.right];
  if (set.kind !== 'all' || set.of.kind !== 'range') return undefined;
  return [constant(set.of.low, INT, set.span), constant(set.of.high, INT, set.span)];
}
