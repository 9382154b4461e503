// The forms that bind names: quantifiers, comprehensions and reach.
import type { Set } from 'immutable';
import type { Binder, Expr } from '../core/expression.js';
import { MAX_SET_SIZE } from '../core/limits.js';
import { BOOL, cardinality, elementOf, INT, range, type Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import { counted } from '../core/wording.js';
import type * as tree from '../syntax/tree.js';
import { setOf } from './build.js';
import { describe, hullOf, sameType, widened } from './compatibility.js';
import { checkConstant, valueOf } from './constant-value.js';
import type { Context } from './context.js';
import { asCollection, asNumber, mismatch, unify } from './conversion.js';
import { checkCondition, checkExpression } from './expressions.js';
import { attempt, checkEach, REPORTED } from './problems.js';
import { declareLocal, nested } from './scope.js';
import { arrayOf } from './types.js';

type Node<Kind extends tree.Expression['kind']> = tree.OfKind<tree.Expression, Kind>;
type BinderNode = Pick<tree.Binder, 'names' | 'domain'>;

/** Checks a set that is to be walked. */
export function checkDomain(context: Context, node: tree.Expression): Expr {
  return walkable(context, asCollection(context, checkExpression(context, node), 'set'));
}

export function walkable(context: Context, domain: Expr): Expr {
  if ((knownSize(context, domain) ?? 0) > MAX_SET_SIZE) {
    const message = `this set has more than ${counted(MAX_SET_SIZE, 'member')}, too many to go through`;
    context.problems.fail('set-too-large', message, domain.span);
  }
  return domain;
}

/** The size of a type or a range whose bounds are plain arithmetic on constants. */
export function knownSize(context: Context, set: Expr): number | undefined {
  if (set.kind === 'all') return cardinality(set.of);
  if (set.kind !== 'binary' || set.operator !== '..' || !isPlain(set.left) || !isPlain(set.right)) return undefined;
  return cardinality(range(valueOf(context, set.left) as number, valueOf(context, set.right) as number));
}

/** A division might fail, and that is no error in code that never runs. */
function isPlain(expr: Expr): boolean {
  if (expr.kind !== 'binary') return expr.kind === 'constant';
  return ['+', '-', '*'].includes(expr.operator) && isPlain(expr.left) && isPlain(expr.right);
}

/** Declares the names in the innermost scope, even those whose set is faulty. */
export function checkBinders(context: Context, nodes: readonly BinderNode[], check = checkDomain): Binder[] {
  return checkEach(nodes, (node) => {
    const domain = attempt(() => check(context, node.domain));
    const type = domain && elementOf(domain.type);
    return checkEach(node.names, (name) => ({ local: declareLocal(context, name, type), domain: domain as Expr }));
  }).flat();
}

/** Checks binders and what they govern, which is looked at even if the binders are faulty. */
export function binding<T>(
  context: Context,
  node: { readonly binders: readonly BinderNode[] } & Pick<tree.Expression, 'span'>,
  checkBody: (context: Context) => T,
  check = checkDomain,
): { binders: Binder[]; body: T } {
  const inner = nested(context, node.span);
  const binders = attempt(() => checkBinders(inner, node.binders, check));
  const body = checkBody(inner);
  if (!binders) throw REPORTED;
  return { binders, body };
}

export function checkQuantifier(context: Context, node: Node<'quantifier'>): Expr {
  const { quantifier, span } = node;
  const { binders, body } = binding(context, node, (inner) =>
    quantifier === 'sum' ? asNumber(inner, checkExpression(inner, node.body)) : checkCondition(inner, node.body),
  );
  const type = quantifier === 'count' || quantifier === 'sum' ? INT : BOOL;
  return binders.reduceRight((inner, binder): Expr => {
    const operator = quantifier === 'count' && inner !== body ? 'sum' : quantifier;
    return { kind: 'quantifier', operator, binder, body: inner, type, span };
  }, body);
}

export function checkSetComprehension(context: Context, node: Node<'set-comprehension'>): Expr {
  const { binders, body: parts } = binding(context, node, (inner) => ({
    body: checkExpression(inner, node.member),
    where: node.where && checkCondition(inner, node.where),
  }));
  return { kind: 'comprehension', binders, ...parts, type: setOf(parts.body.type), span: node.span };
}

export function checkArrayComprehension(context: Context, node: Node<'array-comprehension'>): Expr {
  const { span } = node;
  const { binders, body } = binding(context, node, (inner) => checkExpression(inner, node.member), checkIndexSet);
  return binders.reduceRight(
    (inner, { local }): Expr => ({
      kind: 'tabulate',
      local,
      body: inner,
      type: arrayOf(context, local.type, inner.type, span),
      span,
    }),
    body,
  );
}

/** The indices of an array: all of a type. */
function checkIndexSet(context: Context, node: tree.Expression): Expr {
  const set = asCollection(context, checkConstant(context, node, 'the index set of an array'), 'set');
  if (set.kind === 'all') return set;
  let index: Type;
  if (set.kind === 'binary' && set.operator === '..') {
    index = range(valueOf(context, set.left) as number, valueOf(context, set.right) as number);
  } else {
    const members = (valueOf(context, set) as Set<Value>).toArray();
    index = hullOf(members, elementOf(set.type));
    if (cardinality(index) !== members.length) {
      context.problems.fail('type-mismatch', 'the index set of an array must be a type or a range', node.span);
    }
  }
  return { ...set, type: setOf(index) };
}

export function checkReach(context: Context, node: Node<'reach'>): Expr {
  const start = attempt(() => checkDomain(context, node.from));
  // A retry checks the inner ones again. If they did not remember their types, each level would double the work.
  const reached = context.reached ?? new Map<tree.Expression, Type>();
  const checkWith = (member: Type | undefined, retries: number): Expr => {
    const inner = { ...nested(context, node.span), reached };
    const declared = attempt(() => declareLocal(inner, node.name, member));
    const next = asCollection(inner, checkExpression(inner, node.body), 'set');
    if (!start || !declared) throw REPORTED;
    const { exprs, type } = unify(context, [start, next]);
    // The body may bring in what the start lacks, such as none, and is then given that too.
    const found = widened(elementOf(type));
    if (!sameType(found, declared.type)) {
      return retries > 0 ? checkWith(found, retries - 1) : mismatch(context, next, describe(setOf(declared.type)));
    }
    reached.set(node, found);
    const binder = { local: declared, domain: exprs[0] };
    return { kind: 'reach', binder, body: exprs[1], type: setOf(found), span: node.span };
  };
  return checkWith(reached.get(node) ?? (start && widened(elementOf(start.type))), 2);
}
