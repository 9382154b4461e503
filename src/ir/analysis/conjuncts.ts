import type { Set } from 'immutable';
import type { Expr } from '../../core/expression.js';
import { ascending, type Value } from '../../core/value.js';
import { constant } from './build.js';
import { keyOf, valueOfKey } from './keys.js';

/** Past this many, further splitting costs more to compile than it prunes. */
const MAX_CONJUNCTS = 128;

/** Conditions that all evaluate to true exactly where the given one does, each reading as little as may be. */
export function conjunctsOf(condition: Expr, most = MAX_CONJUNCTS): Expr[] {
  const split = (part: Expr, share = most): Expr[] => conjunctsOf(part, Math.floor(share));
  if (most < 2) return [condition];
  if (condition.kind === 'let') return split(condition.body).map((body) => ({ ...condition, body }));
  if (condition.kind === 'call' && condition.args.length === 0 && !condition.definition.result) {
    return split(condition.definition.body);
  }
  if (condition.kind === 'binary' && condition.operator === 'and') {
    const left = split(condition.left, most - 1);
    return [...left, ...split(condition.right, most - left.length)];
  }
  if (condition.kind === 'binary' && (condition.operator === 'implies' || condition.operator === 'or')) {
    return split(condition.right).map((right) => ({ ...condition, right }));
  }
  if (condition.kind !== 'quantifier' || condition.operator !== 'forall') return [condition];
  const { binder, body, type, span } = condition;
  const members = valueOfKey(keyOf(binder.domain)) as Set<Value> | undefined;
  if (!members || members.size > most) return [condition];
  const { local } = binder;
  return ascending(members).flatMap((member) =>
    split({ kind: 'let', local, value: constant(member, local.type, span), body, type, span }, most / members.size),
  );
}
