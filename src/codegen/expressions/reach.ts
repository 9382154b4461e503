import type { ExprOf } from '../../core/expression.js';
import { elementOf, type Type } from '../../core/type.js';
import { TRUE } from '../../wasm/term.js';
import { fits, join, setOf } from '../layout/shape.js';
import { exceedLimitIf } from '../program.js';
import { freshPlace } from '../values/place.js';
import { addMembers, insert } from '../values/set-building.js';
import { extremeMember } from '../values/sets.js';
import { read, settle, shapeOf, type Stored, type Val } from '../values/val.js';
import { compileExpr } from './expression.js';
import { bind, type Scope } from './scope.js';

const EXACT_ROUNDS = 2;
const MAX_ROUNDS = 8;

export function reach(scope: Scope, expr: ExprOf<'reach'>): Val {
  const { fn } = scope;
  const start = compileExpr(scope, expr.binder.domain);
  const type = setOf(memberShape(scope, expr, elementOf(shapeOf(start))), Infinity);
  const [reached, expanded] = [0, 1].map((): Stored => ({ kind: 'stored', type, place: freshPlace(scope, type) }));
  fn.attempt(
    (beyondShape) => {
      addMembers(scope, reached, start, beyondShape);
      fn.forever((closed) => {
        const pending: Val = { kind: 'combination', operator: 'minus', left: reached, right: expanded };
        const member = settle(scope, extremeMember(scope, pending, 'least', closed));
        if (member.kind === 'never') return;
        insert(scope, expanded, member, beyondShape);
        addMembers(scope, reached, compileExpr(bind(scope, expr.binder.local, member), expr.body), beyondShape);
      });
    },
    () => exceedLimitIf(scope, TRUE, 'reach'),
  );
  return reached;
}

/** A shape that holds everything reached, found by compiling the body for ever wider members and dropping the code. */
function memberShape(scope: Scope, { binder, body }: ExprOf<'reach'>, initial: Type): Type {
  const successors = (shape: Type): Type =>
    scope.fn.capture(() => {
      const trial = { ...scope, fault: { uses: 0 } };
      return elementOf(shapeOf(compileExpr(bind(trial, binder.local, read(freshPlace(trial, shape), shape)), body)));
    }).result;
  let shape = initial;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = successors(shape);
    if (fits(next, shape)) return join(initial, next);
    shape = join(shape, next, round >= EXACT_ROUNDS);
  }
  return shape;
}
