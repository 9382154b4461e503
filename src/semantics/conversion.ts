// Making a checked expression fit the place where it stands.
import type { List } from 'immutable';
import type { Expr } from '../core/expression.js';
import { textOf } from '../core/source.js';
import { BOOL, cardinality, INT, NEVER, symmetricTypesIn, type Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import { counted } from '../core/wording.js';
import { optional, unwrapped } from './build.js';
import { describe, join } from './compatibility.js';
import type { Context } from './context.js';
import { type Advice } from './problems.js';

/** `expr` as a value of the sort of `target`, with `[a, b]` read as an array where need be. */
export function adapt(expr: Expr, target: Type): Expr | undefined {
  if (join(expr.type, target)) return expr;
  if (target.kind === 'optional') return adapt(expr, target.inner);
  if (!('element' in target)) return undefined;
  switch (expr.kind) {
    case 'constant':
      return readsAs(expr.value, expr.type, target) ? { ...expr, type: retyped(expr.type, target) } : undefined;
    case 'literal': {
      const items = listsAs(expr.items.length, expr.type, target) && adaptAll(expr.items, target.element);
      return items ? { ...expr, items, type: retyped(expr.type, target) } : undefined;
    }
    case 'if': {
      const branches = adaptAll([expr.then, expr.otherwise], target);
      return branches && { ...expr, then: branches[0], otherwise: branches[1], type: retyped(expr.type, target) };
    }
    case 'comprehension':
    case 'tabulate': {
      const body = adapt(expr.body, target.element);
      const type = body && { ...expr.type, element: body.type };
      return body && type && join(type, target) ? { ...expr, body, type } : undefined;
    }
    case 'binary': {
      const sides = expr.type.kind === target.kind && adaptAll([expr.left, expr.right], target);
      return sides ? { ...expr, left: sides[0], right: sides[1], type: retyped(expr.type, target) } : undefined;
    }
    default:
      return undefined;
  }
}

function adaptAll(exprs: readonly Expr[], target: Type): Expr[] | undefined {
  const adapted = exprs.map((expr) => adapt(expr, target));
  return adapted.every((expr) => expr !== undefined) ? adapted : undefined;
}

/** Whether a list of `length` members can be a `target`. A symmetric index has no order in which to list them. */
function listsAs(length: number, type: Type, target: Type): boolean {
  if (target.kind !== 'array') return type.kind === target.kind;
  return type.kind === 'seq' && length === cardinality(target.index) && symmetricTypesIn(target.index).length === 0;
}

function readsAs(value: Value, type: Type, target: Type): boolean {
  if (join(type, target)) return true;
  if (target.kind === 'optional') return readsAs(value, type, target.inner);
  if (!('element' in type && 'element' in target)) return false;
  const list = value as List<Value>;
  return listsAs(list.size, type, target) && list.every((member) => readsAs(member, type.element, target.element));
}

/** `type` with arrays where `target` has them in place of its sequences. */
function retyped(type: Type, target: Type): Type {
  if (type.kind === 'optional') return optional(retyped(type.inner, target));
  if (target.kind === 'optional') return retyped(type, target.inner);
  if (!('element' in type && 'element' in target)) return type;
  return { ...(target.kind === 'array' ? target : type), element: retyped(type.element, target.element) };
}

export function mismatch(context: Context, expr: Expr, expected: string, advice?: Advice): never {
  const text = textOf(expr.span);
  const subject = text.length <= 30 && !/[\r\n]/.test(text) && text !== 'none' ? text : 'this';
  const message = `expected ${expected}, but ${subject} is ${describe(expr.type)}`;
  return context.problems.fail('type-mismatch', message, expr.span, advice);
}

/** `expr` as something to store in a place of type `target`. Whether the value is within bounds shows at run time. */
export function storable(context: Context, expr: Expr, target: Type): Expr {
  const isNone = expr.type.kind === 'optional' && expr.type.inner.kind === 'never';
  const adapted = isNone && target.kind !== 'optional' ? undefined : adapt(expr, target);
  return adapted ?? mismatch(context, expr, describe(target), adviceOn(expr, target));
}

function adviceOn(expr: Expr, target: Type): Advice {
  if (target.kind === 'array' && expr.kind === 'literal' && expr.type.kind === 'seq') {
    const size = cardinality(target.index);
    if (size !== expr.items.length) return { suggestion: `the array has ${counted(size, 'element')}` };
    if (symmetricTypesIn(target.index).length > 0)
      return { suggestion: 'write [e for i in I]: its index has no order' };
  }
  if (target.kind === 'set' && expr.type.kind !== 'set' && join(expr.type, target.element)) {
    const text = `{${textOf(expr.span)}}`;
    return { suggestion: `for the set of this one value, write ${text}`, fix: { span: expr.span, text } };
  }
  return {};
}

/** `expr` as an operand of the sort of `target`. */
export function convert(context: Context, expr: Expr, target: Type): Expr {
  const stored = storable(context, expr, target);
  return target.kind === 'optional' ? stored : unwrapped(stored);
}

/** As `storable`, but one value may stand for every element of an array. */
export function filling(context: Context, expr: Expr, target: Type): Expr {
  if (target.kind !== 'array' || adapt(expr, target) || !fills(expr, target.element)) {
    return storable(context, expr, target);
  }
  const body = filling(context, expr, target.element);
  const local = { name: 'index', type: target.index };
  return { kind: 'tabulate', local, body, type: { ...target, element: body.type }, span: expr.span };
}

function fills(expr: Expr, element: Type): boolean {
  return adapt(expr, element) !== undefined || (element.kind === 'array' && fills(expr, element.element));
}

export function asBool(context: Context, expr: Expr): Expr {
  return convert(context, expr, BOOL);
}

export function asNumber(context: Context, expr: Expr): Expr {
  return convert(context, expr, INT);
}

export function asCollection(context: Context, expr: Expr, kind: 'set' | 'seq'): Expr {
  const collection = unwrapped(expr);
  if (collection.type.kind === kind) return collection;
  return mismatch(context, expr, kind === 'set' ? 'a set' : 'a sequence');
}

/** Brings expressions to one sort, and gives the type that holds them all. */
export function unify(context: Context, exprs: readonly Expr[]): { exprs: Expr[]; type: Type } {
  let type = NEVER;
  for (const [i, expr] of exprs.entries()) {
    const adapted = adapt(expr, type);
    const joined = adapted ? join(type, adapted.type) : revised(type, exprs.slice(0, i), expr);
    type = joined ?? mismatch(context, expr, describe(type), adviceOn(expr, type));
  }
  return { exprs: exprs.map((expr) => adapt(expr, type) ?? mismatch(context, expr, describe(type))), type };
}

/** Where `expr` cannot be read like those before it, they may have lists that it shows to be arrays. */
function revised(type: Type, earlier: readonly Expr[], expr: Expr): Type | undefined {
  const target = retyped(type, expr.type);
  const adapted = adaptAll(earlier, target) && adapt(expr, target);
  return adapted && join(target, adapted.type);
}
