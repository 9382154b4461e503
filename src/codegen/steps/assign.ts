import type { Expr } from '../../core/expression.js';
import { elementOf, type Type } from '../../core/type.js';
import type { StatementOf } from '../../ir/statement.js';
import * as t from '../../wasm/term.js';
import { compileExpr, position } from '../expressions/expression.js';
import type { Frame } from '../frame.js';
import { isOrdinal, layoutOf } from '../layout/layout.js';
import { encode } from '../values/encode.js';
import { elementPlace, lengthOf } from '../values/lists.js';
import { copyValue, partAt, snapshot, type Place } from '../values/place.js';
import { read, unwrap } from '../values/val.js';
import { factsOf } from './facts.js';
import type { StepScope } from './step-scope.js';

/** A target whose indices have been evaluated. `locate` can test again that it still exists. */
interface Target {
  readonly type: Type;
  readonly locate: (frame: Frame, recheck: boolean) => Place;
}

export function assign(scope: StepScope, statement: StatementOf<'assign'>): StepScope {
  const targets = statement.targets.map((target) => resolve(scope, target));
  const values = statement.values.map((value, i) => {
    const place = encode(scope, compileExpr(scope, value), targets[i].type);
    return targets.length > 1 ? snapshot(scope, place, targets[i].type) : place;
  });
  const frame = scope.frame.own(scope, factsOf(statement).writes);
  targets.forEach(({ type, locate }, i) => copyValue(scope.fn, locate(frame, i > 0), values[i], type));
  return { ...scope, frame };
}

function resolve(scope: StepScope, target: Expr): Target {
  const { fn, fault } = scope;
  if (target.kind === 'variable')
    return { type: target.variable.type, locate: (frame) => frame.placeOf(target.variable) };
  if (target.kind !== 'index' && target.kind !== 'field' && target.kind !== 'unary') throw new Error('not a target');
  const base = resolve(scope, target.kind === 'unary' ? target.operand : target.base);
  const { type } = base;
  if (target.kind === 'index') {
    const index = fn.pin(position(scope, read(base.locate(scope.frame, false), type), target));
    const locate: Target['locate'] = (frame, recheck) => {
      const list = { kind: 'stored', type, place: base.locate(frame, recheck) } as const;
      if (recheck && type.kind === 'seq') fn.jumpIf(t.ge(index, lengthOf(list).term), fault);
      return elementPlace(list, index);
    };
    return { type: elementOf(type), locate };
  }
  if (target.kind === 'field' && type.kind === 'record') {
    const offset = layoutOf(type).offsets[target.field];
    return {
      type: type.fields[target.field].type,
      locate: (frame, recheck) => partAt(base.locate(frame, recheck), offset),
    };
  }
  if (type.kind !== 'optional') return base;
  const locate: Target['locate'] = (frame, recheck) => {
    const place = base.locate(frame, recheck);
    if (recheck) unwrap(scope, read(place, type), fault);
    return isOrdinal(type) ? place : partAt(place, layoutOf(type).offsets[1]);
  };
  locate(scope.frame, true);
  return { type: isOrdinal(type) ? type : type.inner, locate };
}
