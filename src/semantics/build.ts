// Shorthands for making checked expressions.
import type { BinaryOperator, Expr, Local, UnaryOperator, Variable } from '../core/expression.js';
import type { Span } from '../core/source.js';
import { BOOL, elementOf, type Type } from '../core/type.js';
import type { Value } from '../core/value.js';

export function setOf(element: Type): Type {
  return { kind: 'set', element };
}

export function optional(type: Type): Type {
  return type.kind === 'optional' ? type : { kind: 'optional', inner: type };
}

export function constant(value: Value, type: Type, span: Span): Expr {
  return { kind: 'constant', value, type, span };
}

export function truth(value: boolean, span: Span): Expr {
  return constant(value, BOOL, span);
}

export function isTruth(expr: Expr | undefined, value: boolean): boolean {
  return expr?.kind === 'constant' && expr.value === value;
}

export function read(variable: Variable, span: Span): Expr {
  return { kind: 'variable', variable, type: variable.type, span };
}

export function use(local: Local, span: Span): Expr {
  return { kind: 'local', local, type: local.type, span };
}

export function element(base: Expr, index: Expr, span: Span): Expr {
  return { kind: 'index', base, index, type: elementOf(base.type), span };
}

export function unary(operator: UnaryOperator, operand: Expr, type: Type, span: Span): Expr {
  return { kind: 'unary', operator, operand, type, span };
}

export function binary(operator: BinaryOperator, left: Expr, right: Expr, type: Type, span: Span): Expr {
  return { kind: 'binary', operator, left, right, type, span };
}

/** A comparison or a connective. */
export function test(operator: BinaryOperator, left: Expr, right: Expr, span: Span): Expr {
  return binary(operator, left, right, BOOL, span);
}

export function all(of: Type, span: Span): Expr {
  return { kind: 'all', of, type: setOf(of), span };
}

export function letIn(local: Local, value: Expr, body: Expr): Expr {
  return { kind: 'let', local, value, body, type: body.type, span: body.span };
}

/** `expr` as a value that is not `none`. */
export function unwrapped(expr: Expr): Expr {
  return expr.type.kind === 'optional' ? unary('unwrap', expr, expr.type.inner, expr.span) : expr;
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

/** `operand`, with a run-time error where its value is outside `type`. */
export function narrowed(operand: Expr, type: Type): Expr {
  return { kind: 'narrow', operand, type, span: operand.span };
}
