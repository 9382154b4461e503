import type { Expr } from '../../core/expression.js';
import { elementOf } from '../../core/type.js';
import type { Alternative, StatementOf } from '../../ir/statement.js';
import * as t from '../../wasm/term.js';
import { compileExpr, condition, demand } from '../expressions/expression.js';
import { bind } from '../expressions/scope.js';
import { bitsOf } from '../layout/layout.js';
import { packed } from '../values/encode.js';
import { elementPlace } from '../values/lists.js';
import { ordinal } from '../values/ordinal.js';
import { writeBits } from '../values/place.js';
import { integer, settle, UNREACHABLE, type Val } from '../values/val.js';
import { assign } from './assign.js';
import type { StepScope } from './step-scope.js';

/** A statement that has no parts and makes no choice. Returns the scope after it. */
export function simple<S extends StepScope>(
  scope: S,
  statement: StatementOf<'assign' | 'let' | 'await' | 'assert'>,
): S {
  const { fn, observer } = scope;
  switch (statement.kind) {
    case 'assign':
      return { ...scope, frame: assign(scope, statement).frame };
    case 'let':
      return bind(scope, statement.local, lasting(scope, statement.value));
    case 'await':
      demand(scope, statement.condition, scope.backtrack);
      return scope;
    case 'assert': {
      const report = observer.onFailureOf(statement.property);
      if (report)
        fn.attempt(
          (failed) => demand(scope, statement.condition, failed),
          () => report(fn),
        );
      return scope;
    }
  }
}

/** The value of an expression now, whatever is assigned later. */
export function lasting(scope: StepScope, expr: Expr): Val {
  return settle(scope, compileExpr(scope, expr), scope.frame.isVolatile);
}

export function rest(scope: StepScope, point: number): void {
  const agent = scope.mover?.agent;
  if (agent?.kind !== 'process') throw new Error('only a process can rest');
  const frame = scope.frame.own(scope, [agent.location]);
  let [place, type] = [frame.placeOf(agent.location), agent.location.type];
  if (type.kind === 'array') {
    const self = scope.locals.get(agent.parameters[0], UNREACHABLE);
    place = elementPlace({ kind: 'stored', type, place }, ordinal(scope, self, type.index, scope.fault));
    type = elementOf(type);
  }
  writeBits(scope.fn, place, bitsOf(type), packed(scope, integer(point), type));
  scope.observer.arrive({ ...scope, frame });
  scope.fn.jump(scope.backtrack);
}

/** For each alternative of an `if`, whether it is enabled; a run-time error if none is. */
export function enabled(scope: StepScope, alternatives: readonly Alternative[]): t.Term[] {
  const { fn } = scope;
  const guards = alternatives.map(({ guard }) => guard && fn.pin(condition(scope, guard)));
  const none = fn.pin(t.isZero(guards.reduce<t.Term>((any, guard) => t.either(any, guard ?? t.FALSE), t.FALSE)));
  if (guards.every((guard) => guard)) fn.jumpIf(none, scope.fault);
  return guards.map((guard) => guard ?? none);
}
