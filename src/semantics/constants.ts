// `const` declarations, what overrides them, and `assume`.
import { childrenOf, type Expr } from '../core/expression.js';
import { narrow } from '../core/runtime-error.js';
import { showValue } from '../core/show-value.js';
import { textOf } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import type { Declaration, Expression, OfKind } from '../syntax/tree.js';
import { constant } from './build.js';
import { checkConstant, evaluating, valueOf } from './constant-value.js';
import type { Context } from './context.js';
import { asBool, filling, storable, unify } from './conversion.js';
import { declare, type Entry } from './scope.js';
import { checkType } from './types.js';

export type ConstantNode = OfKind<Declaration, 'const'>;

/** Gives a constant's value in place of its declaration. */
export type Override = (context: Context) => Expr;

export function overrideWith(node: Expression): Override {
  return (context) => checkConstant(context, node, 'the value of a constant');
}

/** `nodes` declare the same name, each in a file that imports the one before. The last value counts. */
export function declareConstant(context: Context, nodes: readonly ConstantNode[], override?: Override): Entry {
  const { name } = nodes[nodes.length - 1];
  const entry: Entry = declare(context, name, 'constant', () => {
    const candidates = [...nodes.map(({ value }) => overrideWith(value)), ...(override ? [override] : [])];
    const stated = nodes.findLast(({ type }) => type)?.type;
    const { expr, type } = fitted(
      context,
      candidates.map((candidate) => candidate(context)),
      stated && checkType(context, stated),
    );
    const value = valueOf(context, expr);
    if (stated) evaluating(context, expr.span, () => narrow(value, type, name.text, expr.span));
    entry.symbol.value = value;
    return { kind: 'constant', expr: { ...compact(context, expr, value), type } };
  });
  return entry;
}

/** The last of `exprs`, which must all be of the stated type or, without one, of one sort. */
function fitted(context: Context, exprs: readonly Expr[], stated: Type | undefined): { expr: Expr; type: Type } {
  if (stated) return { expr: exprs.map((expr) => filling(context, expr, stated))[exprs.length - 1], type: stated };
  for (const expr of exprs.slice(1)) storable(context, expr, exprs[0].type);
  const unified = unify(context, exprs);
  return { expr: unified.exprs[exprs.length - 1], type: unified.type };
}

/** A range or a whole type keeps its form, in which membership is cheap to test. */
function compact(context: Context, expr: Expr, value: Value): Expr {
  if (expr.kind === 'all') return expr;
  if (expr.kind !== 'binary' || expr.operator !== '..') return constant(value, expr.type, expr.span);
  const [left, right] = [expr.left, expr.right].map((bound) =>
    constant(valueOf(context, bound), bound.type, bound.span),
  );
  return { ...expr, left, right };
}

/** Whether an `assume` holds. */
export function checkAssumption(context: Context, node: Expression): boolean {
  const condition = asBool(context, checkConstant(context, node, 'an assumption'));
  if (valueOf(context, condition) === true) return true;
  const values = new Set(constantsIn(context, condition));
  const message = `this assumption is false${values.size > 0 ? `, with ${[...values].join(', ')}` : ''}`;
  context.problems.report('assumption-failed', message, node.span);
  return false;
}

function constantsIn(context: Context, expr: Expr): string[] {
  if (expr.kind !== 'constant') return childrenOf(expr).flatMap((child) => constantsIn(context, child));
  const name = textOf(expr.span);
  return context.scope.find(name)?.symbol.kind === 'constant' ? [`${name} = ${showValue(expr.value, expr.type)}`] : [];
}
