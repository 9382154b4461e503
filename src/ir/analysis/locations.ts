import type { Expr } from '../../core/expression.js';
import { applyBinary } from '../../core/operators.js';
import type { Process } from '../relation.js';
import { isLocal, keyOf, sameKey, valueOfKey, type Key } from './keys.js';

/** A set of a process's resting points, one bit for each. */
export type Points = bigint;

export const EVERYWHERE: Points = -1n;

export function bit(index: number): bigint {
  return 1n << BigInt(index);
}

export function hasBit(bits: bigint, index: number): boolean {
  return (bits & bit(index)) !== 0n;
}

/** What `P@where` and `P[member]@where` are lowered to. */
export interface LocationTest {
  readonly process: Process;
  readonly member?: Expr;
  readonly trueAt: Points;
}

export function asLocationTest(expr: Expr, processes: readonly Process[]): LocationTest | undefined {
  if (expr.kind !== 'binary') return undefined;
  const { operator, left, right, span } = expr;
  if (operator !== '=' && operator !== '!=' && operator !== 'in') return undefined;
  const [base, member] = left.kind === 'index' ? [left.base, left.index] : [left];
  const process = processes.find(({ location }) => base.kind === 'variable' && base.variable === location);
  if (!process || left.type.kind === 'array') return undefined;
  const where = valueOfKey(keyOf(right));
  if (where === undefined) return undefined;
  const trueAt = process.points.reduce((all, _, i) => (applyBinary(operator, i, where, span) ? all | bit(i) : all), 0n);
  return { process, member, trueAt };
}

/** A chain of `def`s may unfold exponentially, so only so many are looked into. */
const MAX_UNFOLDINGS = 3;

/** Where one member of a process may rest, given that a condition has the value `truth`. */
export function pointsGiven(condition: Expr, truth: boolean, process: Process, member: Key): Points {
  const given = (expr: Expr, value: boolean, isMember: (key: Key) => boolean, unfoldings: number): Points => {
    const test = asLocationTest(expr, [process]);
    if (test && (!test.member || isMember(keyOf(test.member)))) return value ? test.trueAt : ~test.trueAt;
    if (expr.kind === 'unary' && expr.operator === 'not') return given(expr.operand, !value, isMember, unfoldings);
    if (expr.kind === 'binary' && ['and', 'or', 'implies'].includes(expr.operator)) {
      const left = given(expr.left, expr.operator === 'implies' ? !value : value, isMember, unfoldings);
      const right = given(expr.right, value, isMember, unfoldings);
      return (expr.operator === 'and') === value ? left & right : left | right;
    }
    if (expr.kind === 'let') {
      const isStill = (key: Key): boolean => isMember(isLocal(key, expr.local) ? keyOf(expr.value) : key);
      return given(expr.body, value, isStill, unfoldings);
    }
    if (expr.kind !== 'call' || unfoldings === MAX_UNFOLDINGS) return EVERYWHERE;
    const { parameters, body } = expr.definition;
    const isPassed = (key: Key): boolean =>
      key?.kind === 'constant'
        ? isMember(key)
        : parameters.some((parameter, i) => isLocal(key, parameter) && isMember(keyOf(expr.args[i])));
    return given(body, value, isPassed, unfoldings + 1);
  };
  return given(condition, truth, (key) => sameKey(key, member), 0);
}
