import type { Expr } from '../../core/expression.js';
import { MAX_SET_SIZE } from '../../core/limits.js';
import { cardinality, INT, range, type RangeType, type Type } from '../../core/type.js';

/** Bounds on the value of an integer expression. Only declared types are trusted, since no others are enforced. */
export function intervalOf(expr: Expr): RangeType {
  const hull = (...ends: number[]): RangeType =>
    range(Math.max(INT.low, Math.min(...ends)), Math.min(INT.high, Math.max(...ends)));
  switch (expr.kind) {
    case 'constant':
      return hull(expr.value as number);
    case 'if': {
      const [a, b] = [intervalOf(expr.then), intervalOf(expr.otherwise)];
      return hull(a.low, a.high, b.low, b.high);
    }
    case 'quantifier': {
      const { low, high } = expr.operator === 'sum' ? intervalOf(expr.body) : range(0, 1);
      const terms = mostMembers(expr.binder.domain);
      return hull(0, low * terms, high * terms);
    }
    case 'unary': {
      if (expr.operator === 'size') return range(0, MAX_SET_SIZE);
      if (expr.operator !== 'negate' && expr.operator !== 'abs') break;
      const { low, high } = intervalOf(expr.operand);
      return expr.operator === 'abs' ? range(0, Math.max(-low, high)) : hull(-low, -high);
    }
    case 'binary': {
      const [a, b] = [intervalOf(expr.left), intervalOf(expr.right)];
      if (expr.operator === '+') return hull(a.low + b.low, a.high + b.high);
      if (expr.operator === '-') return hull(a.low - b.high, a.high - b.low);
      if (expr.operator === '*') return hull(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
      if (expr.operator === 'mod') return hull(0, b.high);
      return expr.operator === 'div' ? hull(0, a.low, a.high) : hull(a.low, a.high, b.low, b.high);
    }
    case 'call':
      if (!expr.definition.result) return intervalOf(expr.definition.body);
      break;
    default:
      break;
  }
  const declared = declaredTypeOf(expr);
  return declared?.kind === 'range' ? declared : INT;
}

export function mostMembers(set: Expr): number {
  return set.kind === 'all' ? cardinality(set.of) : MAX_SET_SIZE;
}

function declaredTypeOf(expr: Expr): Type | undefined {
  if (expr.kind === 'variable') return expr.variable.type;
  if (expr.kind === 'narrow') return expr.type;
  if (expr.kind === 'call') return expr.definition.result;
  const outer = 'base' in expr ? declaredTypeOf(expr.base) : expr.kind === 'unary' && declaredTypeOf(expr.operand);
  if (!outer) return undefined;
  if (expr.kind === 'field') return outer.kind === 'record' ? outer.fields[expr.field].type : undefined;
  if (outer.kind === 'optional') return outer.inner;
  return 'element' in outer && !(expr.kind === 'unary' && expr.operator === 'tail') ? outer.element : undefined;
}
