// What is bound by `let` and `choose` is no part of the state, so it does not survive a resting point.
import type { Expr, Local } from '../core/expression.js';
import type { Block, Item, Statement } from './checked.js';
import { firstUse } from './dependence.js';
import type { Problems } from './problems.js';
import { isRestingPoint, restsInside } from './resting.js';

/**
 * Checks a body that runs outside brackets. Names are numbered as they are bound, and a resting point ends all that
 * exist, so one number says which have ended on some path to a place: those below it.
 */
export function checkLifetimes(body: Block, problems: Problems): void {
  const numbers = new Map<Local, number>();
  const reported = new Set<Local>();

  function inspect(exprs: readonly (Expr | undefined)[], ended: number): void {
    for (const expr of exprs) {
      const use = expr && firstUse(expr, (local) => (numbers.get(local) ?? Infinity) < ended && !reported.has(local));
      if (use?.kind !== 'local') continue;
      reported.add(use.local);
      const message = `${use.local.name} is used after a resting point, where it no longer exists`;
      const suggestion = 'keep the value in a variable, or bind it between the same brackets that use it';
      problems.report('used-after-rest', message, use.span, { suggestion });
    }
  }

  function block(items: Block, ended: number, atomic: boolean): number {
    return items.reduce((before, next) => item(next, before, atomic), ended);
  }

  function item(current: Item, before: number, atomic: boolean): number {
    const ended = !atomic && isRestingPoint(current) ? numbers.size : before;
    const conditions = current.assertions.map(({ condition }) => condition);
    inspect(conditions, ended);
    return current.statement ? statement(current.statement, ended, atomic) : ended;
  }

  function statement(node: Statement, before: number, atomic: boolean): number {
    const afterRest = !atomic && restsInside(node) ? numbers.size : before;
    // A loop that rests comes round to its start afterwards.
    const ended = node.kind === 'do' ? afterRest : before;
    inspect(expressionsOf(node), ended);
    switch (node.kind) {
      case 'let':
        numbers.set(node.local, numbers.size);
        return ended;
      case 'choose':
        node.binders.forEach(({ local }) => numbers.set(local, numbers.size));
        return ended;
      case 'atomic':
        return block(node.body, ended, true);
      case 'if':
      case 'do': {
        const ends = node.alternatives.map((it) => block(it.body, block(it.atomic ?? [], ended, true), atomic));
        return ends.reduce((a, b) => Math.max(a, b), node.kind === 'do' ? ended : 0);
      }
      case 'for':
        block(node.body, afterRest, atomic);
        return afterRest;
      case 'goto':
      case 'return':
        return 0;
      default:
        return afterRest;
    }
  }

  block(body, 0, false);
}

function expressionsOf(statement: Statement): readonly (Expr | undefined)[] {
  switch (statement.kind) {
    case 'assign':
      return [...statement.targets, ...statement.values];
    case 'assign-in':
      return [statement.target, statement.binder.domain];
    case 'let':
      return [statement.value];
    case 'choose':
      return [...statement.binders.map(({ domain }) => domain), statement.where];
    case 'await':
      return [statement.condition];
    case 'assert':
      return [statement.assertion.condition];
    case 'if':
    case 'do':
      return statement.alternatives.map(({ guard }) => guard);
    case 'for':
      return [statement.binder.domain];
    case 'call':
      return statement.args;
    default:
      return [];
  }
}
