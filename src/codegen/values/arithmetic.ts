import type { ArithmeticOperator } from '../../core/expression.js';
import { INT } from '../../core/type.js';
import * as t from '../../wasm/term.js';
import type { Emitter } from '../program.js';
import { orderedScalars } from './compare.js';
import { integer, scalar, type Scalar } from './val.js';

// Every result carries its least and greatest value, so overflow is tested only where it can happen.

export function arithmetic(out: Emitter, operator: ArithmeticOperator, a: Scalar, b: Scalar): Scalar {
  switch (operator) {
    case '+':
      return exact(out, t.add(a.term, b.term), a.low + b.low, a.high + b.high);
    case '-':
      return exact(out, t.sub(a.term, b.term), a.low - b.high, a.high - b.low);
    case '*':
      return multiply(out, a, b);
    case 'div':
    case 'mod':
      return divide(out, operator, a, b);
  }
}

export function negate({ term, low, high }: Scalar): Scalar {
  return scalar(t.sub(t.i64(0), term), -high, -low);
}

export function absolute({ fn }: Emitter, a: Scalar): Scalar {
  if (a.low >= 0 || a.high <= 0) return a.low >= 0 ? a : negate(a);
  const term = fn.pin(a.term);
  return scalar(t.select(t.lt(term, 0), t.sub(t.i64(0), term), term), 0, Math.max(-a.low, a.high));
}

export function extremum({ fn }: Emitter, operator: 'min' | 'max', a: Scalar, b: Scalar): Scalar {
  const [x, y] = [a, b].map((operand) => ({ ...operand, term: fn.pin(operand.term) }));
  const term = t.select(orderedScalars(operator === 'min' ? '<=' : '>=', x, y), x.term, y.term);
  return scalar(term, Math[operator](a.low, b.low), Math[operator](a.high, b.high));
}

/** A result that fits an i64, after a run-time error if it is beyond ±(2^53 − 1). */
export function exact({ fn, fault }: Emitter, term: t.Term, low: number, high: number): Scalar {
  if (INT.low <= low && high <= INT.high) return scalar(term, low, high);
  const result = fn.pin(term);
  const overflows = t.gtUnsigned(t.sub(result, INT.low), 2n * BigInt(INT.high));
  fn.jumpIf(overflows, fault);
  return overflows.constant === 1n ? integer(0) : scalar(result, clamp(low), clamp(high));
}

export function clamp(bound: number): number {
  return Math.min(INT.high, Math.max(INT.low, bound));
}

function multiply({ fn, fault }: Emitter, a: Scalar, b: Scalar): Scalar {
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  const [low, high] = [Math.min(...corners), Math.max(...corners)];
  if (INT.low <= low && high <= INT.high) return scalar(t.mul(a.term, b.term), low, high);
  const [x, y] = [fn.pin(a.term), fn.pin(b.term)];
  fn.jumpIf(t.productIsUnsafe(x, y), fault);
  return scalar(t.mul(x, y), clamp(low), clamp(high));
}

function divide({ fn, fault }: Emitter, operator: 'div' | 'mod', a: Scalar, b: Scalar): Scalar {
  const divisor = fn.pin(b.term);
  if (b.low <= 0) fn.jumpIf(t.le(divisor, 0), fault);
  if (b.high <= 0) return integer(0);
  const least = Math.max(1, b.low);
  if (operator === 'mod' && a.low >= 0 && a.high < least) return a;
  const dividend = fn.pin(a.term);
  const small = a.low >= 0 && a.high < 2 ** 31 && b.high < 2 ** 31;
  const [whole, rest] = small
    ? [t.quotientUnsigned, t.remainderUnsigned].map((op) => t.toI64(op(t.toI32(dividend), t.toI32(divisor))))
    : [t.quotient, t.remainder].map((op) => op(dividend, divisor));
  const negative = a.low >= 0 ? t.FALSE : t.lt(rest, 0);
  if (operator === 'mod') {
    const high = a.low >= 0 ? Math.min(a.high, b.high - 1) : b.high - 1;
    return scalar(fn.pin(t.add(rest, t.select(negative, divisor, 0))), 0, high);
  }
  const corners = [a.low, a.high].flatMap((x) => [least, b.high].map((y) => floorDivide(x, y)));
  return scalar(fn.pin(t.sub(whole, t.toI64(negative))), Math.min(...corners), Math.max(...corners));
}

function floorDivide(x: number, y: number): number {
  return (x - (x % y)) / y - (x % y < 0 ? 1 : 0);
}
