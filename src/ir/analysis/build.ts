import { Set } from 'immutable';
import type { Expr, Local, Variable } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { BOOL, type Type } from '../../core/type.js';
import type { Value } from '../../core/value.js';
import type { Statement } from '../statement.js';

export function constant(value: Value, type: Type, span: Span): Expr {
  return { kind: 'constant', value, type, span };
}

export function localExpr(local: Local, span: Span): Expr {
  return { kind: 'local', local, type: local.type, span };
}

/** A variable, or with a `member` its element for that one of a family. */
export function slotOf(variable: Variable, member?: Expr): Expr {
  const { type, span } = variable;
  const base: Expr = { kind: 'variable', variable, type, span };
  return member && type.kind === 'array' ? { kind: 'index', base, index: member, type: type.element, span } : base;
}

export function isAmong(left: Expr, values: readonly Value[]): Expr {
  const right = constant(Set(values), { kind: 'set', element: left.type }, left.span);
  return { kind: 'binary', operator: 'in', left, right, type: BOOL, span: left.span };
}

export function implicitAssign(target: Expr, value: Expr): Statement {
  return { kind: 'assign', targets: [target], values: [value], implicit: true, span: target.span };
}

export function branch(guard: Expr, then: readonly Statement[], otherwise: readonly Statement[] = []): Statement {
  const { span } = guard;
  return {
    kind: 'if',
    alternatives: [
      { guard, body: then, span },
      { body: otherwise, span },
    ],
    span,
  };
}
