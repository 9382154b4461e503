import type { Binder, Expr, ExprOf, Local } from '../../core/expression.js';
import { cardinality, elementOf, symmetricTypesIn, type ArrayType, type Type } from '../../core/type.js';
import type { Hole } from '../../wasm/function-builder.js';
import * as t from '../../wasm/term.js';
import { arrayOf, capacityOf, joinAll, setOf } from '../layout/shape.js';
import { clamp, exact } from '../values/arithmetic.js';
import { fill } from '../values/encode.js';
import { elementPlace } from '../values/lists.js';
import { fromOrdinal } from '../values/ordinal.js';
import { freshPlace } from '../values/place.js';
import { insert } from '../values/set-building.js';
import { eachMember, knownMembers, sizeOf } from '../values/sets.js';
import { asScalar, boolean, scalar, shapeOf, type Stored, type Val } from '../values/val.js';
import { compileExpr, condition } from './expression.js';
import { weightOf } from './facts.js';
import { bind, type Scope } from './scope.js';
import { selectMembers } from './selection.js';

const MAX_UNROLLED_ROUNDS = 16;
const MAX_UNROLLED_WEIGHT = 800;
/** An unrolled body this light is cheaper to finish than to leave. */
const BRANCHLESS_WEIGHT = 12;

/** Runs `visit` with `local` bound to each member, ascending. Unrolled where that makes little code. */
export function eachBinding<S extends Scope>(
  scope: S,
  local: Local,
  set: Val,
  weight: number,
  visit: (scope: S) => void,
): void {
  const most = Math.min(MAX_UNROLLED_ROUNDS, Math.max(1, MAX_UNROLLED_WEIGHT / (weight * scope.copies)));
  const members = knownMembers(scope, set, most);
  if (!members) return eachMember(scope, set, (member) => visit(bind(scope, local, member)));
  for (const member of members) visit(bind({ ...scope, copies: scope.copies * members.length }, local, member()));
}

/** An upper bound on a set's size. */
function mostMembers(set: Val): number {
  const shape = shapeOf(set);
  return set.kind === 'interval' || set.kind === 'universe' ? cardinality(elementOf(shape)) : capacityOf(shape);
}

export function quantifier(scope: Scope, expr: ExprOf<'quantifier'>): Val {
  const { fn, fault } = scope;
  const { operator, binder, body } = expr;
  const { set, isExact } = selectMembers(scope, binder.local, compileExpr(scope, binder.domain), filterOf(expr));
  if (isExact && operator === 'count') return sizeOf(scope, set);
  if (isExact && operator === 'exists') return boolean(t.ne(sizeOf(scope, set).term, 0));
  if (operator === 'count' || operator === 'sum') return total(scope, binder.local, set, body);
  const result = fn.register(operator === 'forall' ? t.TRUE : t.FALSE);
  fn.block((decided) => {
    const faultsBefore = fault.uses;
    const exits: Hole[] = [];
    eachBinding(scope, binder.local, set, weightOf(body), (inner) => {
      fn.set(result, (operator === 'forall' ? t.and : t.or)(result, condition(inner, body)));
      exits.push(fn.hole());
    });
    // Where the body can fail, stopping or not decides whether it does, and must be as in `evaluate`.
    const stopsEarly =
      fault.uses > faultsBefore
        ? symmetricTypesIn(binder.domain.type).length === 0
        : exits.length === 1 || weightOf(body) > BRANCHLESS_WEIGHT;
    for (const exit of stopsEarly ? exits : []) {
      fn.into(exit, () => fn.jumpIf(operator === 'forall' ? t.isZero(result) : result, decided));
    }
  });
  return boolean(fn.pin(result));
}

/** A test that a member must pass to make any difference. */
function filterOf({ operator, body }: ExprOf<'quantifier'>): Expr | undefined {
  if (operator === 'forall') return body.kind === 'binary' && body.operator === 'implies' ? body.left : undefined;
  return operator === 'sum' ? undefined : body;
}

function total(scope: Scope, local: Local, set: Val, body: Expr): Val {
  const { fn } = scope;
  const sum = fn.register(t.i64(0));
  const checks: Hole[] = [];
  let [low, high] = [0, 0];
  eachBinding(scope, local, set, weightOf(body), (inner) => {
    const term = asScalar(compileExpr(inner, body));
    [low, high] = [Math.min(low, term.low), Math.max(high, term.high)];
    fn.set(sum, t.add(sum, term.term));
    checks.push(fn.hole());
  });
  const count = clamp(mostMembers(set));
  for (const check of checks) fn.into(check, () => exact(scope, sum, low * count, high * count));
  return scalar(fn.pin(sum), clamp(low * count), clamp(high * count));
}

/** Builds a collection whose shape is known only once the code of all its items has been made. */
function gather(
  scope: Scope,
  produce: (put: (item: Val, store: (target: Stored) => void) => void) => void,
  shapeFor: (element: Type) => Type,
): Stored {
  const { fn } = scope;
  const start = fn.hole();
  const sites: { hole: Hole; item: Val; store: (target: Stored) => void }[] = [];
  produce((item, store) => sites.push({ hole: fn.hole(), item, store }));
  const type = shapeFor(joinAll(sites.map(({ item }) => shapeOf(item))));
  const target: Stored = { kind: 'stored', type, place: fn.into(start, () => freshPlace(scope, type)) };
  for (const { hole, store } of sites) fn.into(hole, () => store(target));
  return target;
}

export function comprehension(scope: Scope, expr: ExprOf<'comprehension'>): Val {
  const { where, body } = expr;
  const weight = weightOf(body) + (where ? weightOf(where) : 0);
  let most = 0;
  const produce: Parameters<typeof gather>[1] = (put) => {
    const visit = (outer: Scope, binders: readonly Binder[], rounds: number): void => {
      if (binders.length > 0) {
        const [{ local, domain }] = binders;
        const { set } = selectMembers(outer, local, compileExpr(outer, domain), binders.length > 1 ? undefined : where);
        const next = (inner: Scope): void => visit(inner, binders.slice(1), rounds * mostMembers(set));
        return eachBinding(outer, local, set, weight, next);
      }
      outer.fn.when(where ? condition(outer, where) : t.TRUE, () => {
        const item = compileExpr(outer, body);
        most += rounds / (outer.copies / scope.copies);
        put(item, (target) => insert(scope, target, item, scope.fault));
      });
    };
    visit(scope, expr.binders, 1);
  };
  return gather(scope, produce, (element) => setOf(element, Math.ceil(most)));
}

export function tabulate(scope: Scope, { type, local, body }: ExprOf<'tabulate'>): Val {
  const { index } = type as ArrayType;
  const length = cardinality(index);
  const produce: Parameters<typeof gather>[1] = (put) => {
    const visit = (i: t.Term): void => {
      const item = compileExpr(bind(scope, local, fromOrdinal(scope, i, index)), body);
      put(item, (target) => fill(scope, elementPlace(target, i), elementOf(target.type), item, scope.fault));
    };
    scope.fn.repeat(t.i64(length), visit, weightOf(body) <= BRANCHLESS_WEIGHT ? MAX_UNROLLED_ROUNDS : 1);
  };
  return gather(scope, produce, (element) => arrayOf(length, element));
}
