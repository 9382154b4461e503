import { bind, bindings, evaluate, holds, type Environment } from '../core/evaluate.js';
import { childrenOf, mentions, type Expr, type ExprOf, type Local, type Variable } from '../core/expression.js';
import { LimitExceeded } from '../core/limits.js';
import { RuntimeError } from '../core/runtime-error.js';
import { showValue } from '../core/show-value.js';
import { textOf, type Span } from '../core/source.js';
import type { Value } from '../core/value.js';
import type { Relation } from '../ir/relation.js';
import { oneLine } from './one-line.js';
import type { Explanation, NamedValue, Part } from './result.js';

const MAX_PARTS = 24;

/** An expression, and where to evaluate it. */
interface Term {
  readonly expr: Expr;
  readonly env: Environment;
  /** The locals that were given values on the way from the enclosing term. */
  readonly named?: readonly NamedValue[];
}

/** Why a condition has its value: the values of its outer quantifiers that decide it, then the parts that do. */
export function explainCondition(
  relation: Relation,
  condition: Expr,
  env: Environment,
): Pick<Explanation, 'bindings' | 'parts'> {
  const outer: NamedValue[] = [];
  let term: Term = { expr: condition, env };
  while (isPrefix(term.expr)) {
    const inner = decidingTerms(term).at(-1);
    if (!inner) break;
    outer.push(...(inner.named ?? []));
    term = { expr: inner.expr, env: inner.env };
  }
  const list = new PartList(relation, outer);
  list.add(term, 0, condition.span);
  return { bindings: outer, parts: list.parts };
}

export function explainError({ message, span }: RuntimeError, ...notes: string[]): Explanation {
  return { message, span, bindings: [], parts: [], notes };
}

function isPrefix(expr: Expr): boolean {
  if (expr.kind === 'unary') return expr.operator === 'not' && isPrefix(expr.operand);
  // An assertion is lowered to "whoever rests here has P".
  if (expr.kind === 'binary') return expr.operator === 'implies' && sameSpan(expr.left.span, expr.span);
  return expr.kind === 'let' || (expr.kind === 'quantifier' && expr.type.kind === 'bool');
}

function sameSpan(a: Span, b: Span): boolean {
  return a.source === b.source && a.start === b.start && a.end === b.end;
}

class PartList {
  readonly parts: Part[] = [];
  private readonly locations: ReadonlySet<Variable>;

  constructor(
    relation: Relation,
    private readonly outer: readonly NamedValue[],
  ) {
    this.locations = new Set(relation.agents.flatMap((agent) => (agent.kind === 'process' ? [agent.location] : [])));
  }

  /** Lowering adds expressions that the user did not write. They have the span of the `enclosing` one. */
  add(term: Term, depth: number, enclosing: Span): void {
    const { expr, env, named = [] } = term;
    if (this.parts.length >= MAX_PARTS || this.isLocation(expr)) return;
    for (const local of named) if (!this.isTold(local)) this.parts.push({ ...local, depth });
    const value = varies(expr) ? valueOf(term) : undefined;
    if (value === undefined) return;
    const part = { name: oneLine(textOf(expr.span)), value: showValue(value, expr.type), depth };
    // Of `not P`, the value of P says it all.
    const negates = expr.kind === 'unary' && expr.operator === 'not' && !sameSpan(expr.operand.span, expr.span);
    const listed = !negates && !sameSpan(enclosing, expr.span);
    if (listed) {
      if (this.isTold(part)) return;
      this.parts.push(part);
    }
    for (const inner of decidingTerms({ expr, env })) this.add(inner, depth + Number(listed), expr.span);
  }

  private isTold({ name, value }: NamedValue): boolean {
    return [...this.outer, ...this.parts].some((told) => told.name === name && told.value === value);
  }

  private isLocation(expr: Expr): boolean {
    if (expr.kind === 'index') return this.isLocation(expr.base);
    return expr.kind === 'variable' && this.locations.has(expr.variable);
  }
}

function varies(expr: Expr): boolean {
  return mentions(expr, ({ kind }) => kind === 'variable' || kind === 'moved' || kind === 'local');
}

function valueOf({ expr, env }: Term): Value | undefined {
  try {
    return evaluate(expr, env);
  } catch (error) {
    if (error instanceof RuntimeError || error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** The subexpressions that account for a term's value. */
function decidingTerms({ expr, env }: Term): Term[] {
  const here = (parts: readonly Expr[]): Term[] => parts.map((part) => ({ expr: part, env }));
  switch (expr.kind) {
    case 'binary':
      return here(decidingOperands(expr, env));
    case 'if':
      return here([expr.condition, holds(expr.condition, env) ? expr.then : expr.otherwise]);
    case 'index':
    case 'field':
      return here(indicesOf(expr));
    case 'let':
      return [within(expr.body, env, [expr.local], [evaluate(expr.value, env)])];
    case 'quantifier':
      return decidingInstance(expr, env);
    case 'call': {
      if (expr.type.kind !== 'bool') return here(expr.args);
      const args = expr.args.map((arg) => evaluate(arg, env));
      return [within(expr.definition.body, env, expr.definition.parameters, args)];
    }
    case 'comprehension':
    case 'reach':
    case 'tabulate':
    case 'primed':
      return [];
    default:
      return here(childrenOf(expr));
  }
}

function within(expr: Expr, outer: Environment, locals: readonly Local[], values: readonly Value[]): Term {
  const env = locals.reduce((inner, local, i) => bind(inner, local, values[i]), outer);
  return { expr, env, named: locals.map(({ name, type }, i) => ({ name, value: showValue(values[i], type) })) };
}

function decidingInstance({ operator, binder, body }: ExprOf<'quantifier'>, env: Environment): Term[] {
  if (operator === 'count' || operator === 'sum') return [];
  for (const inner of bindings([binder], env)) {
    if (holds(body, inner) === (operator === 'exists')) {
      return [within(body, env, [binder.local], [inner.locals.get(binder.local, null)])];
    }
  }
  return [];
}

function decidingOperands(expr: ExprOf<'binary'>, env: Environment): readonly Expr[] {
  const { operator, left, right } = expr;
  if (operator === 'implies' && holds(expr, env)) return holds(left, env) ? [right] : [left];
  // A range may be far too large to list, and its ends say as much.
  if ((operator === 'in' || operator === 'subseteq') && right.kind === 'binary' && right.operator === '..') {
    return [left, right.left, right.right];
  }
  if (operator !== 'and' && operator !== 'or') return [left, right];
  const operands = chainOf(expr, operator);
  const decisive = operands.find((operand) => holds(operand, env) === (operator === 'or'));
  return decisive ? [decisive] : operands;
}

function chainOf(expr: Expr, operator: 'and' | 'or'): Expr[] {
  if (expr.kind !== 'binary' || expr.operator !== operator) return [expr];
  return [...chainOf(expr.left, operator), ...chainOf(expr.right, operator)];
}

/** An element says more than the whole array, so only the way to it is of interest. */
function indicesOf(expr: Expr): Expr[] {
  if (expr.kind === 'index') return [...indicesOf(expr.base), expr.index];
  return expr.kind === 'field' ? indicesOf(expr.base) : [];
}
