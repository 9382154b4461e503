import { Op, signed, TYPE_CODE, unsigned, type Code, type ValueType } from './encoding.js';

/** An expression with no effects. It reads memory and registers where it is used, not where it is built. */
export interface Term {
  readonly type: ValueType;
  readonly code: Code;
  /** The number of instructions. */
  readonly size: number;
  readonly constant?: bigint;
  /** Cheap to repeat, and never changes once computed. */
  readonly pinned?: boolean;
  /** The i32 that this term widens. */
  readonly narrow?: Term;
}

/** A plain number takes the type of the other operand. */
export type Operand = Term | number | bigint;

const WIDTH = { i32: 32, i64: 64 } as const;

/** Most constants are small, and making each afresh would take a good part of the time to compile a spec. */
const smallConstants: Record<ValueType, (Term | undefined)[]> = {
  i32: Array<undefined>(65),
  i64: Array<undefined>(65),
};

export function constant(type: ValueType, value: number | bigint): Term {
  const known = smallConstants[type];
  return value >= 0 && value < known.length
    ? (known[Number(value)] ??= makeConstant(type, value))
    : makeConstant(type, value);
}

function makeConstant(type: ValueType, value: number | bigint): Term {
  const wrapped = BigInt.asIntN(WIDTH[type], BigInt(value));
  return { type, code: [type === 'i32' ? 0x41 : 0x42, signed(wrapped)], size: 1, constant: wrapped, pinned: true };
}

export const i32 = (value: number | bigint): Term => constant('i32', value);
export const i64 = (value: number | bigint): Term => constant('i64', value);
export const TRUE = i32(1);
export const FALSE = i32(0);

export function lift(operand: Operand, type: ValueType): Term {
  if (typeof operand !== 'object') return constant(type, operand);
  if (operand.type !== type) throw new TypeError(`expected an ${type} term`);
  return operand;
}

function apply(type: ValueType, opcode: Code, a: Term, b?: Term): Term {
  if (!b) return { type, code: [a.code, opcode], size: a.size + 1 };
  return { type, code: [a.code, b.code, opcode], size: a.size + b.size + 1 };
}

type Binary = (a: Term, b: Operand) => Term;
type Fold<Result> = (a: bigint, b: bigint, width: number) => Result;
type Shortcut = (a: Term, b: bigint) => Term | undefined;

/** `opcode` is the i32 form. `shortcut` simplifies where the second operand is constant. */
function arithmetic(opcode: number, fold: Fold<bigint>, shortcut?: Shortcut, commutes = false): Binary {
  return (first, second) => {
    let a = first;
    let b = lift(second, first.type);
    if (a.constant !== undefined && b.constant !== undefined) {
      return constant(a.type, fold(a.constant, b.constant, WIDTH[a.type]));
    }
    if (commutes && a.constant !== undefined) [a, b] = [b, a];
    const simpler = b.constant === undefined ? undefined : shortcut?.(a, b.constant);
    return simpler ?? apply(a.type, a.type === 'i32' ? opcode : opcode + 0x12, a, b);
  };
}

function comparison(opcode: number, fold: Fold<boolean>): Binary {
  return (a, second) => {
    const b = lift(second, a.type);
    if (a.constant !== undefined && b.constant !== undefined) {
      return fold(a.constant, b.constant, WIDTH[a.type]) ? TRUE : FALSE;
    }
    return apply('i32', a.type === 'i32' ? opcode : opcode + 0x0b, a, b);
  };
}

const natural = (value: bigint, width: number): bigint => BigInt.asUintN(width, value);
const zeroIsNeutral: Shortcut = (a, b) => (b === 0n ? a : undefined);
const absorbing =
  (neutral: bigint): Shortcut =>
  (a, b) =>
    b === neutral ? a : b === 0n ? constant(a.type, 0) : undefined;

export const add = arithmetic(0x6a, (a, b) => a + b, zeroIsNeutral, true);
export const sub = arithmetic(0x6b, (a, b) => a - b, zeroIsNeutral);
export const mul = arithmetic(0x6c, (a, b) => a * b, absorbing(1n), true);
/** These two truncate, and the divisor must be positive. */
export const quotient = arithmetic(0x6d, (a, b) => a / b);
export const remainder = arithmetic(0x6f, (a, b) => a % b);
export const quotientUnsigned = arithmetic(0x6e, (a, b, width) => natural(a, width) / b);
export const remainderUnsigned = arithmetic(0x70, (a, b, width) => natural(a, width) % b);
export const and = arithmetic(0x71, (a, b) => a & b, absorbing(-1n), true);
export const or = arithmetic(0x72, (a, b) => a | b, zeroIsNeutral, true);
export const xor = arithmetic(0x73, (a, b) => a ^ b, zeroIsNeutral, true);
export const shl = arithmetic(0x74, (a, b, width) => a << (b & BigInt(width - 1)), zeroIsNeutral);
export const shr = arithmetic(0x76, (a, b, width) => natural(a, width) >> (b & BigInt(width - 1)), zeroIsNeutral);

export const eq = comparison(0x46, (a, b) => a === b);
export const ne = comparison(0x47, (a, b) => a !== b);
export const lt = comparison(0x48, (a, b) => a < b);
export const gt = comparison(0x4a, (a, b) => a > b);
export const le = comparison(0x4c, (a, b) => a <= b);
export const ge = comparison(0x4e, (a, b) => a >= b);
export const ltUnsigned = comparison(0x49, (a, b, width) => natural(a, width) < natural(b, width));
export const gtUnsigned = comparison(0x4b, (a, b, width) => natural(a, width) > natural(b, width));

export const isZero = (a: Term): Term => eq(a, 0);
export const complement = (a: Term): Term => xor(a, -1);
export const leadingZeros = (a: Term): Term => apply(a.type, a.type === 'i32' ? 0x67 : 0x79, a);
export const trailingZeros = (a: Term): Term => apply(a.type, a.type === 'i32' ? 0x68 : 0x7a, a);
export const popCount = (a: Term): Term => apply(a.type, a.type === 'i32' ? 0x69 : 0x7b, a);

export function toI32(a: Term): Term {
  return a.constant === undefined ? (a.narrow ?? apply('i32', 0xa7, a)) : i32(a.constant);
}

/** Extends with zeros. */
export function toI64(a: Term): Term {
  return a.constant === undefined ? { ...apply('i64', 0xad, a), narrow: a } : i64(natural(a.constant, 32));
}

/** Whether the product of two i64s, each within ±2^53, is 2^53 or more in magnitude. */
export function productIsUnsafe(a: Term, b: Term): Term {
  const [toFloat, floatMul, floatAbs, floatGe] = [0xb9, 0xa2, 0x99, 0x66];
  const code = [a.code, toFloat, b.code, toFloat, floatMul, floatAbs, i64(2 ** 53).code, toFloat, floatGe];
  return { type: 'i32', code, size: a.size + b.size + 7 };
}

/** Below this size it is cheaper to compute both sides of a choice than to risk a mispredicted branch. */
const BRANCH_COST = 30;

export function select(condition: Term, then: Term, second: Operand): Term {
  const otherwise = lift(second, then.type);
  if (condition.constant !== undefined) return condition.constant === 0n ? otherwise : then;
  const code =
    then.size + otherwise.size <= BRANCH_COST
      ? [then.code, otherwise.code, condition.code, Op.select]
      : [condition.code, Op.if, TYPE_CODE[then.type], then.code, Op.else, otherwise.code, Op.end];
  return { type: then.type, code, size: then.size + otherwise.size + condition.size + 1 };
}

/** Conditions are i32s that are 0 or 1. */
export function both(a: Term, b: Term): Term {
  if (a.constant === 1n || b.constant === 1n) return a.constant === 1n ? b : a;
  return b.size <= BRANCH_COST ? and(a, b) : select(a, b, 0);
}

export function either(a: Term, b: Term): Term {
  if (a.constant === 1n || b.constant === 1n) return TRUE;
  return b.size <= BRANCH_COST ? or(a, b) : select(a, TRUE, b);
}

export function load(type: ValueType, address: Term, offset = 0): Term {
  return apply(type, [type === 'i32' ? 0x28 : 0x29, 0, unsigned(offset)], address);
}

export const loadByte = (address: Term): Term => apply('i32', [0x2d, 0, 0], address);
