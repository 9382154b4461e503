import { Map as ValueMap } from 'immutable';
import { environmentOf, evaluate } from '../../core/evaluate.js';
import type { Definition, Expr, Local } from '../../core/expression.js';
import { LimitExceeded } from '../../core/limits.js';
import { RuntimeError } from '../../core/runtime-error.js';
import type { Value } from '../../core/value.js';
import { constant } from '../../semantics/build.js';
import { freeLocals, readsState } from '../../semantics/dependence.js';

/** Folding is only a saving, so it gives up on what is costly: for one expression, and for all together. */
const WORK_FOR_ONE = 50_000;
const WORK_FOR_ALL = 1_000_000;

/** Works out expressions that read no variable. */
export class Folder {
  private work = WORK_FOR_ALL;
  private readonly known = new Map<Expr | Definition, Value | undefined>();

  /** Undefined where evaluation fails: that is an error only if a run gets there. */
  fold(expr: Expr, locals: readonly [Local, Value][] = []): Expr | undefined {
    const key = expr.kind === 'call' && expr.args.length === 0 ? expr.definition : expr;
    const value = locals.length === 0 && this.known.has(key) ? this.known.get(key) : this.evaluate(expr, locals);
    if (locals.length === 0) this.known.set(key, value);
    return value === undefined ? undefined : constant(value, expr.type, expr.span);
  }

  /** A lowered expression, folded if it is constant as a whole. */
  simplify(expr: Expr): Expr {
    return (readsState(expr) || freeLocals(expr).length > 0 ? undefined : this.fold(expr)) ?? expr;
  }

  private evaluate(expr: Expr, locals: readonly [Local, Value][]): Value | undefined {
    // Plain arithmetic is always folded, however much has been spent.
    const allowed = Math.max(20, Math.min(WORK_FOR_ONE, this.work));
    let spent = 0;
    const spend = (work: number): void => {
      if (spent + work > allowed) throw new LimitExceeded('too costly to fold');
      spent += work;
    };
    try {
      return evaluate(expr, { ...environmentOf(), locals: ValueMap(locals), spend });
    } catch (error) {
      if (error instanceof RuntimeError || error instanceof LimitExceeded) return undefined;
      throw error;
    } finally {
      this.work -= spent;
    }
  }
}
