import { is, List, Map, Set } from 'immutable';
import type { Binder, Expr, ExprOf, Local } from './expression.js';
import { LimitExceeded, MAX_CALL_DEPTH, MAX_REACH_SIZE } from './limits.js';
import { applyBinary, applyUnary } from './operators.js';
import { narrow, RuntimeError } from './runtime-error.js';
import { cardinality, range, symmetricTypesIn, type Type } from './type.js';
import { ascending, conforms, eachValueOf, ordinalOf, valuesOf, weightOf, type Value } from './value.js';

/** The value of each variable, by its id. */
export type State = List<Value>;

export interface Environment {
  readonly state: State;
  readonly locals: Map<Local, Value>;
  /** For a step property: who moved, and to which state. */
  readonly step?: { readonly agent: string; readonly args: readonly Value[]; readonly next: State };
  readonly callDepth?: number;
  /** Told of work before it is done, so that it can throw `LimitExceeded`. */
  readonly spend?: (work: number) => void;
}

export function environmentOf(state: State = List()): Environment {
  return { state, locals: Map() };
}

export function bind(env: Environment, local: Local, value: Value): Environment {
  return { ...env, locals: env.locals.set(local, value) };
}

export function holds(expr: Expr, env: Environment): boolean {
  return evaluate(expr, env) === true;
}

/** The forms that only pass on a value which exists already. */
const LOOK_UPS: readonly Expr['kind'][] = ['constant', 'variable', 'local', 'index', 'field', 'if', 'let'];

/** Operands are evaluated left to right. Throws `RuntimeError` or `LimitExceeded`. */
export function evaluate(expr: Expr, env: Environment): Value {
  if (!env.spend) return evaluateNode(expr, env);
  // A collection is charged by its size where it is built, and again where an operator walks it.
  env.spend(expr.kind === 'all' ? cardinality(expr.of) : 1);
  const value = evaluateNode(expr, env);
  return LOOK_UPS.includes(expr.kind) ? value : walked(value, env);
}

function evaluateNode(expr: Expr, env: Environment): Value {
  switch (expr.kind) {
    case 'constant':
      return expr.value;
    case 'variable':
      return env.state.get(expr.variable.id, null);
    case 'local':
      return env.locals.get(expr.local, null);
    case 'index': {
      const base = evaluate(expr.base, env) as List<Value>;
      return base.get(positionIn(base, expr, env), null);
    }
    case 'field':
      return (evaluate(expr.base, env) as List<Value>).get(expr.field, null);
    case 'unary':
      return applyUnary(expr.operator, walked(evaluate(expr.operand, env), env), expr.span);
    case 'binary':
      return binary(expr, env);
    case 'if':
      return evaluate(holds(expr.condition, env) ? expr.then : expr.otherwise, env);
    case 'let':
      return evaluate(expr.body, bind(env, expr.local, evaluate(expr.value, env)));
    case 'narrow':
      return narrow(evaluate(expr.operand, env), expr.type, 'the value', expr.span);
    case 'quantifier':
      return quantify(expr, env);
    case 'comprehension':
      return Set<Value>().withMutations((members) => {
        for (const inner of bindings(expr.binders, env)) {
          if (!expr.where || holds(expr.where, inner)) members.add(evaluate(expr.body, inner));
        }
      });
    case 'reach':
      return reach(expr, env);
    case 'all':
      return Set(valuesOf(expr.of));
    case 'literal':
      return literal(expr, env);
    case 'tabulate':
      if (expr.type.kind !== 'array') throw new TypeError('only an array can be tabulated');
      return List(valuesOf(expr.type.index).map((index) => evaluate(expr.body, bind(env, expr.local, index))));
    case 'call':
      return call(expr, env);
    case 'primed':
      return evaluate(expr.operand, { ...env, state: env.step?.next ?? env.state });
    case 'moved': {
      const args = expr.args.map((arg) => evaluate(arg, env));
      return env.step?.agent === expr.agent && args.every((arg, i) => is(arg, env.step?.args[i]));
    }
  }
}

/** Where in the list `base` an index expression points. */
export function positionIn(base: List<Value>, expr: ExprOf<'index'>, env: Environment): number {
  const index = evaluate(expr.index, env);
  if (expr.base.type.kind === 'array') {
    return ordinalOf(narrow(index, expr.base.type.index, 'the index', expr.index.span), expr.base.type.index);
  }
  if (conforms(index, range(0, base.size - 1))) return index as number;
  throw new RuntimeError(`a sequence of length ${base.size} has no index ${JSON.stringify(index)}`, expr.index.span);
}

/** One environment for each choice of values for the binders, ascending. */
export function* bindings(binders: readonly Binder[], env: Environment): Generator<Environment> {
  if (binders.length === 0) {
    yield env;
    return;
  }
  for (const member of membersOf(binders[0].domain, env)) {
    env.spend?.(1);
    yield* bindings(binders.slice(1), bind(env, binders[0].local, member));
  }
}

/** Ascending. A range or a whole type is not listed first: it may have millions of members. */
function membersOf(set: Expr, env: Environment): Iterable<Value> {
  const type = asType(set, env);
  return type ? eachValueOf(type) : ascending(evaluate(set, env) as Set<Value>);
}

function binary(expr: ExprOf<'binary'>, env: Environment): Value {
  const { operator, left, right } = expr;
  if (operator === 'and') return holds(left, env) && holds(right, env);
  if (operator === 'or') return holds(left, env) || holds(right, env);
  if (operator === 'implies') return !holds(left, env) || holds(right, env);
  const first = evaluate(left, env);
  const universe = operator === 'in' || operator === 'subseteq' ? asType(right, env) : undefined;
  if (universe) return conforms(first, operator === 'in' ? universe : { kind: 'set', element: universe });
  const second = evaluate(right, env);
  if (operator === '..') env.spend?.(cardinality(range(first as number, second as number)));
  else env.spend?.(weightOf(first) + (operator === 'in' ? 0 : weightOf(second)));
  return applyBinary(operator, first, second, expr.span);
}

/** A range or a whole type need not be listed to test membership, and may be too large to list. */
function asType(set: Expr, env: Environment): Type | undefined {
  if (set.kind === 'all') return set.of;
  if (set.kind !== 'binary' || set.operator !== '..') return undefined;
  return range(evaluate(set.left, env) as number, evaluate(set.right, env) as number);
}

function quantify({ operator, binder, body, span }: ExprOf<'quantifier'>, env: Environment): Value {
  if (operator === 'count' || operator === 'sum') {
    let total: Value = 0;
    for (const inner of bindings([binder], env)) total = applyBinary('+', total, Number(evaluate(body, inner)), span);
    return total;
  }
  // Symmetric members have no order, so stopping early must not hide a run-time error in one of them.
  const mayStop = symmetricTypesIn(binder.domain.type).length === 0;
  const decisive = operator === 'exists';
  let decided = false;
  for (const inner of bindings([binder], env)) {
    if (holds(body, inner) === decisive) decided = true;
    if (decided && mayStop) break;
  }
  return decided === decisive;
}

function reach(expr: ExprOf<'reach'>, env: Environment): Value {
  let reached = evaluate(expr.binder.domain, env) as Set<Value>;
  const pending = ascending(reached);
  for (const member of pending) {
    for (const next of evaluate(expr.body, bind(env, expr.binder.local, member)) as Set<Value>) {
      if (!reached.has(next)) pending.push(next);
      reached = reached.add(next);
    }
    if (reached.size > MAX_REACH_SIZE) throw new LimitExceeded(`reach finds more than ${MAX_REACH_SIZE} values`);
  }
  return reached;
}

function literal(expr: ExprOf<'literal'>, env: Environment): Value {
  const items = expr.items.map((item) => evaluate(item, env));
  if (expr.type.kind === 'record') {
    expr.type.fields.forEach((field, i) => narrow(items[i], field.type, `field ${field.name}`, expr.items[i].span));
  }
  return expr.type.kind === 'set' ? Set(items) : List(items);
}

function walked(value: Value, env: Environment): Value {
  env.spend?.(weightOf(value));
  return value;
}

function call({ definition, args, span }: ExprOf<'call'>, env: Environment): Value {
  const callDepth = (env.callDepth ?? 0) + 1;
  if (callDepth > MAX_CALL_DEPTH) throw new LimitExceeded(`${definition.name} recurses over ${MAX_CALL_DEPTH} deep`);
  const locals = Map(
    definition.parameters.map((parameter, i): [Local, Value] => [
      parameter,
      narrow(walked(evaluate(args[i], env), env), parameter.type, `parameter ${parameter.name}`, args[i].span),
    ]),
  );
  const result = evaluate(definition.body, { ...env, locals, callDepth });
  return definition.result ? narrow(result, definition.result, `the result of ${definition.name}`, span) : result;
}
