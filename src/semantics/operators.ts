import type { BinaryOperator, Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import { BOOL, elementOf, INT, range, symmetricTypesIn, type Type } from '../core/type.js';
import type { Expression, OfKind } from '../syntax/tree.js';
import { binary, letIn, setOf, spanning, test, unary, unwrapped, use } from './build.js';
import { describe } from './compatibility.js';
import type { Context } from './context.js';
import { adapt, asBool, asCollection, asNumber, mismatch, unify } from './conversion.js';
import { checkExpression, checkExpressions } from './expressions.js';
import { checkEach } from './problems.js';

export function checkUnary(context: Context, node: OfKind<Expression, 'unary'>): Expr {
  const { operator, span } = node;
  const operand = checkExpression(context, node.operand);
  if (operator === 'not') return unary('not', asBool(context, operand), BOOL, span);
  if (operator === '-') return unary('negate', asNumber(context, operand), INT, span);
  if (operator !== '#') return misplacedTemporal(context, operator, span);
  const collection = unwrapped(operand);
  const { kind } = collection.type;
  if (kind !== 'set' && kind !== 'seq') return mismatch(context, operand, 'a set or a sequence');
  return unary('size', collection, INT, span);
}

export function checkBinary(context: Context, node: OfKind<Expression, 'binary'>): Expr {
  const { operator, span } = node;
  const operands = checkExpressions(context, [node.left, node.right]);
  const each = (as: (context: Context, operand: Expr) => Expr): Expr[] =>
    checkEach(operands, (operand) => as(context, operand));
  const apply = (checked: BinaryOperator, [left, right]: readonly Expr[], type = BOOL): Expr =>
    binary(checked, left, right, type, span);
  switch (operator) {
    case '~>':
    case 'until':
      return misplacedTemporal(context, operator, span);
    case 'and':
    case 'or':
      return apply(operator, each(asBool));
    case '=>':
      return apply('implies', each(asBool));
    case '<=>':
      return apply('=', each(asBool));
    case '=':
    case '!=':
      return apply(operator, unify(context, operands).exprs);
    case '<':
    case '<=':
    case '>':
    case '>=':
      return apply(operator, comparable(context, operands).exprs);
    case 'in':
      return apply('in', membership(context, operands));
    case 'notin':
      return unary('not', apply('in', membership(context, operands)), BOOL, span);
    case 'subseteq':
    case 'union':
    case 'inter':
    case 'minus': {
      const { exprs, type } = collections(context, operands, 'set');
      return apply(operator, exprs, operator === 'subseteq' ? BOOL : type);
    }
    case '++': {
      const { exprs, type } = collections(context, operands, 'seq');
      return apply(operator, exprs, { kind: 'seq', capacity: Infinity, element: elementOf(type) });
    }
    case '..': {
      const [low, high] = each(asNumber);
      return apply(operator, [low, high], setOf(range(boundOf(low, INT.low), boundOf(high, INT.high))));
    }
    default:
      return apply(operator, each(asArithmetic), INT);
  }
}

function boundOf(expr: Expr, otherwise: number): number {
  return expr.kind === 'constant' ? (expr.value as number) : otherwise;
}

function asArithmetic(context: Context, operand: Expr): Expr {
  const { kind } = operand.type;
  if (kind !== 'set' && kind !== 'seq') return asNumber(context, operand);
  const suggestion = kind === 'set' ? 'sets have union, inter and minus' : 'join sequences with ++';
  return mismatch(context, operand, 'a number', { suggestion });
}

function collections(context: Context, operands: readonly Expr[], kind: 'set' | 'seq'): { exprs: Expr[]; type: Type } {
  // With the other operand to go by, a mismatch can say more than "expected a set".
  const { exprs, type } = unify(context, operands.map(unwrapped));
  return { exprs: exprs.map((expr) => asCollection(context, expr, kind)), type };
}

function membership(context: Context, [member, collection]: readonly Expr[]): Expr[] {
  const set = asCollection(context, collection, 'set');
  const adaptedMember = adapt(member, elementOf(set.type));
  if (adaptedMember) return [adaptedMember, set];
  const advice = adapt(member, set.type) ? { suggestion: 'to compare two sets, write subseteq' } : {};
  return [member, adapt(set, setOf(member.type)) ?? mismatch(context, member, describe(elementOf(set.type)), advice)];
}

/** The operands of an ordering, `min` or `max`. */
export function comparable(context: Context, operands: readonly Expr[]): { exprs: Expr[]; type: Type } {
  const none = operands.find(({ type }) => type.kind === 'optional' && type.inner.kind === 'never');
  if (none) mismatch(context, none, 'a value that has an order');
  const unified = unify(context, operands.map(unwrapped));
  if (unified.type.kind === 'set') {
    context.problems.fail('no-order', 'sets have no order', operands[0].span, { suggestion: 'write subseteq' });
  }
  requireOrder(context, unified.type, operands[0].span);
  return unified;
}

export function requireOrder({ problems }: Context, type: Type, span: Span): void {
  const symmetric = symmetricTypesIn(type).at(0);
  if (!symmetric) return;
  const suggestion = `compare them with = or !=, or declare ${symmetric.name} as a range`;
  problems.fail('no-order', `the values of the symmetric type ${symmetric.name} have no order`, span, { suggestion });
}

/** `a < b < c` is `a < b and b < c`, with `b` evaluated once. */
export function checkChain(context: Context, node: OfKind<Expression, 'chain'>): Expr {
  const { exprs } = comparable(context, checkExpressions(context, node.operands));
  const from = (i: number, left: Expr): Expr => {
    const compare = (right: Expr): Expr =>
      test(node.operators[i], left, right, spanning(node.operands[i].span, node.operands[i + 1].span));
    const value = exprs[i + 1];
    if (i === node.operators.length - 1) return compare(value);
    const both = (right: Expr): Expr =>
      test('and', compare(right), from(i + 1, right), spanning(node.operands[i].span, node.span));
    if (value.kind === 'constant' || value.kind === 'local' || value.kind === 'variable') return both(value);
    const local = { name: 'operand', type: value.type };
    return letIn(local, value, both(use(local, value.span)));
  };
  return from(0, exprs[0]);
}

function misplacedTemporal({ problems }: Context, operator: string, span: Span): never {
  const suggestion = 'it belongs in a property, under nothing but connectives, forall, exists and temporal operators';
  return problems.fail('misplaced-temporal', `the temporal operator ${operator} cannot stand here`, span, {
    suggestion,
  });
}
