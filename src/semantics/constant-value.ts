import { Map } from 'immutable';
import { environmentOf, evaluate, type Environment } from '../core/evaluate.js';
import type { Expr, Local } from '../core/expression.js';
import { LimitExceeded } from '../core/limits.js';
import { RuntimeError } from '../core/runtime-error.js';
import { positionOf, textOf, type Span } from '../core/source.js';
import type { Value } from '../core/value.js';
import { counted } from '../core/wording.js';
import type { Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { asNumber } from './conversion.js';
import { firstUse } from './dependence.js';
import { isDef, isSlot, through, tracking } from './effects.js';
import { checkExpression } from './expressions.js';
import { MAX_CONSTANT_WORK } from './limits.js';
import { REPORTED } from './problems.js';

/** Checks something that may look at no variable. `what` names it in a message. */
export function stateless<T>(context: Context, what: string, check: (context: Context) => T): T {
  const { result, effects } = tracking(context, check);
  for (const [subject, use] of effects) {
    if (!isDef(subject)) {
      const looked = isSlot(subject) ? `the variable ${subject.name}` : `a ${subject}`;
      const message = `${what} must be constant, but this depends on ${looked}${through(use)}`;
      context.problems.fail('not-constant', message, use.span);
    } else if (subject.state === 'busy') {
      const message = `${subject.definition.name} is needed to work out a constant in its own definition`;
      context.problems.fail('cyclic-definition', message, use.span);
    }
  }
  return result;
}

/** Refuses an expression that uses a bound name. */
function requireClosed(context: Context, expr: Expr, what: string): void {
  const use = firstUse(expr, () => true);
  if (use?.kind !== 'local') return;
  context.problems.fail('not-constant', `${what} must be constant, but this depends on ${use.local.name}`, use.span);
}

/** Checks an expression whose value must be known before the run. */
export function checkConstant(context: Context, node: Expression, what: string): Expr {
  const expr = stateless(context, what, (inner) => checkExpression(inner, node));
  requireClosed(context, expr, what);
  return expr;
}

export function constantNumber(context: Context, node: Expression, what: string): number {
  return valueOf(context, asNumber(context, checkConstant(context, node, what))) as number;
}

type Evaluator = Pick<Context, 'budget' | 'problems'>;

export function valueOf(context: Evaluator, expr: Expr, locals: Map<Local, Value> = Map()): Value {
  return evaluating(context, expr.span, (env) => evaluate(expr, { ...env, locals }));
}

/** Runs an evaluation within the spec's budget, and reports at `span` if it fails. */
export function evaluating<T>({ budget, problems }: Evaluator, span: Span, run: (env: Environment) => T): T {
  if (budget.work < 0) throw REPORTED;
  const spend = (work: number): void => {
    budget.work -= work;
    if (budget.work < 0) throw new LimitExceeded(`constants take more than ${counted(MAX_CONSTANT_WORK, 'operation')}`);
  };
  try {
    return run({ ...environmentOf(), spend });
  } catch (error) {
    if (error instanceof LimitExceeded) {
      problems.fail('constant-too-costly', `cannot work out this value: ${error.message}`, span);
    }
    if (!(error instanceof RuntimeError)) throw error;
    const inside = error.span.source === span.source && span.start <= error.span.start && error.span.end <= span.end;
    const where = inside ? '' : ` (in ${textOf(error.span)}, on line ${positionOf(error.span).line})`;
    return problems.fail('constant-error', `${error.message}${where}`, inside ? error.span : span);
  }
}
