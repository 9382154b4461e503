import type { Expr, ExprOf } from '../../core/expression.js';
import { cardinality, partsOf } from '../../core/type.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { equal } from '../values/compare.js';
import { constantVal } from '../values/constant.js';
import { chooseVal, narrow } from '../values/encode.js';
import { checkedIndex, fieldOf, itemOf } from '../values/lists.js';
import { ordinal } from '../values/ordinal.js';
import { asScalar, boolean, read, settle, truth, UNREACHABLE, type Val } from '../values/val.js';
import { comprehension, quantifier, tabulate } from './binders.js';
import { call } from './definitions.js';
import { binary, unary } from './operators.js';
import { reach } from './reach.js';
import { bind, type Scope } from './scope.js';

/** Emits an expression's checks and loops, and returns its value. `evaluate` is the definition. */
export function compileExpr(scope: Scope, expr: Expr): Val {
  switch (expr.kind) {
    case 'constant':
      return constantVal(scope.program, expr.value, expr.type);
    case 'variable':
      return read(scope.frame.placeOf(expr.variable), expr.variable.type);
    case 'local': {
      const val = scope.locals.get(expr.local);
      if (!val) throw new Error(`${expr.local.name} is not bound`);
      return val;
    }
    case 'index': {
      const base = compileExpr(scope, expr.base);
      return itemOf(scope, base, position(scope, base, expr));
    }
    case 'field':
      return fieldOf(compileExpr(scope, expr.base), expr.field);
    case 'unary':
      return unary(scope, expr.operator, compileExpr(scope, expr.operand));
    case 'binary':
      return logicOrBinary(scope, expr);
    case 'if': {
      const arm = (part: Expr) => (): Val => compileExpr(scope, part);
      return chooseVal(scope, condition(scope, expr.condition), arm(expr.then), arm(expr.otherwise));
    }
    case 'let':
      return compileExpr(bind(scope, expr.local, compileExpr(scope, expr.value)), expr.body);
    case 'narrow':
      return narrow(scope, compileExpr(scope, expr.operand), expr.type);
    case 'quantifier':
      return quantifier(scope, expr);
    case 'comprehension':
      return comprehension(scope, expr);
    case 'reach':
      return reach(scope, expr);
    case 'all':
      return { kind: 'universe', element: expr.of };
    case 'literal':
      return literal(scope, expr);
    case 'tabulate':
      return tabulate(scope, expr);
    case 'call':
      return call(scope, expr);
    case 'primed':
      return compileExpr({ ...scope, frame: scope.step?.next ?? scope.frame }, expr.operand);
    case 'moved':
      return boolean(moved(scope, expr));
  }
}

export function condition(scope: Scope, expr: Expr): t.Term {
  return truth(compileExpr(scope, expr));
}

/** Goes on if `expr` holds, and otherwise jumps. */
export function demand(scope: Scope, expr: Expr, otherwise: Label): void {
  if (expr.kind === 'binary' && expr.operator === 'and') {
    return [expr.left, expr.right].forEach((part) => demand(scope, part, otherwise));
  }
  if (expr.kind === 'binary' && expr.operator === 'implies') {
    return scope.fn.when(condition(scope, expr.left), () => demand(scope, expr.right, otherwise));
  }
  scope.fn.jumpIf(t.isZero(condition(scope, expr)), otherwise);
}

/** Which element of `base` an index expression names, after a run-time error if there is none. */
export function position(scope: Scope, base: Val, expr: ExprOf<'index'>): t.Term {
  const index = compileExpr(scope, expr.index);
  if (expr.base.type.kind === 'array') return ordinal(scope, index, expr.base.type.index, scope.fault);
  return checkedIndex(scope, base, asScalar(index));
}

function logicOrBinary(scope: Scope, { operator, left, right }: ExprOf<'binary'>): Val {
  const first = compileExpr(scope, left);
  if (operator !== 'and' && operator !== 'or' && operator !== 'implies') {
    return binary(scope, operator, first, compileExpr(scope, right));
  }
  const second = (): t.Term => condition(scope, right);
  const decided = (): t.Term => (operator === 'and' ? t.FALSE : t.TRUE);
  const [ifTrue, ifFalse] = operator === 'or' ? [decided, second] : [second, decided];
  return boolean(scope.fn.choose(truth(first), ifTrue, ifFalse));
}

function literal(scope: Scope, { type, items }: ExprOf<'literal'>): Val {
  const vals = items.map((item, i) => {
    const val = compileExpr(scope, item);
    return settle(scope, type.kind === 'record' ? narrow(scope, val, partsOf(type)[i]) : val);
  });
  if (vals.some((val) => val.kind === 'never')) return UNREACHABLE;
  if (type.kind === 'array' && cardinality(type.index) !== vals.length)
    throw new Error('an array literal is ill-sized');
  return {
    kind: type.kind === 'record' || type.kind === 'array' || type.kind === 'seq' ? type.kind : 'members',
    items: vals,
  };
}

function moved(scope: Scope, expr: ExprOf<'moved'>): t.Term {
  const { fn, machine, step } = scope;
  const args = expr.args.map((arg) => settle(scope, compileExpr(scope, arg)));
  const agent = machine.relation.agents.find(({ name }) => name === expr.agent);
  if (!step || !agent || machine.familyOf(agent).size === 0) return t.FALSE;
  const { firstMover, size } = machine.familyOf(agent);
  const member = t.sub(step.mover, firstMover);
  const sameArguments = (): t.Term => {
    const actual = args.length === 0 ? [] : machine.argumentsOf(scope, agent, fn.pin(member));
    return args.reduce((all, arg, i) => t.both(all, equal(scope, arg, actual[i])), t.TRUE);
  };
  return fn.choose(t.ltUnsigned(member, size), sameArguments, () => t.FALSE);
}
