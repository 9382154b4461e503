import type { SetOperator } from '../../core/expression.js';
import { cardinality, elementOf, NEVER, range, type Type } from '../../core/type.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isOrdinal, isSmall, layoutOf } from '../layout/layout.js';
import { arrayOf, boundsOf, capacityOf, join, joinAll, recordOf, setOf } from '../layout/shape.js';
import type { Routine } from '../program.js';
import { partAt, pinPlace, readBits, snapshot, type Place } from './place.js';

/**
 * What the compiler knows of a value. Its operands have been evaluated and checked, but it is encoded only if
 * need be: `x in {a, b}` becomes two comparisons, and `S union {x}` goes straight to where it is stored.
 */
export type Val =
  /** The code that would use it cannot be reached. */
  | { readonly kind: 'never' }
  | Scalar
  /** `inner` lies within its shape even where it is not `present`, since terms may be computed ahead of their test. */
  | { readonly kind: 'optional'; readonly present: t.Term; readonly inner: Val }
  | Stored
  | { readonly kind: 'record' | 'array' | 'seq' | 'members'; readonly items: readonly Val[] }
  | { readonly kind: 'concatenation'; readonly left: Val; readonly right: Val }
  | { readonly kind: 'interval'; readonly from: Scalar; readonly to: Scalar }
  | { readonly kind: 'universe'; readonly element: Type }
  | { readonly kind: 'combination'; readonly operator: SetOperator; readonly left: Val; readonly right: Val };

/** An i64 that lies between `low` and `high`. */
export interface Scalar {
  readonly kind: 'scalar';
  readonly term: t.Term;
  readonly low: number;
  readonly high: number;
}

/** An encoded record, array, sequence or set. */
export interface Stored {
  readonly kind: 'stored';
  readonly type: Type;
  readonly place: Place;
}

export const UNREACHABLE: Val = { kind: 'never' };
export const NONE: Val = { kind: 'optional', present: t.FALSE, inner: UNREACHABLE };

export function scalar(term: t.Term, low: number, high: number): Scalar {
  if (low >= high) return integer(low);
  const known = term.constant === undefined ? undefined : Number(term.constant);
  return known === undefined ? { kind: 'scalar', term, low, high } : integer(known);
}

export function integer(value: number): Scalar {
  return { kind: 'scalar', term: t.i64(value), low: value, high: value };
}

export function asScalar(val: Val): Scalar {
  if (val.kind === 'never') return integer(0);
  if (val.kind !== 'scalar') throw new TypeError(`expected a scalar, not ${val.kind}`);
  return val;
}

export function boolean(condition: t.Term): Scalar {
  return scalar(t.toI64(condition), 0, 1);
}

export function truth(val: Val): t.Term {
  return t.toI32(asScalar(val).term);
}

export function optional(present: t.Term, inner: () => Val): Val {
  return present.constant === 0n ? NONE : { kind: 'optional', present, inner: inner() };
}

export function unwrap({ fn }: Routine, val: Val, miss: Label): Val {
  if (val.kind !== 'optional') return val;
  fn.jumpIf(t.isZero(val.present), miss);
  return val.inner;
}

/** The value that `ordinal` encodes, in a type that is stored as its ordinal. */
export function fromBits(ordinal: t.Term, type: Type): Val {
  const bounds = boundsOf(type.kind === 'optional' ? type.inner : type);
  if (!bounds) return type.kind === 'optional' ? NONE : UNREACHABLE;
  if (type.kind !== 'optional') return scalar(t.add(ordinal, bounds.low), bounds.low, bounds.high);
  const present = t.ne(ordinal, 0);
  return optional(present, () => fromBits(t.sub(ordinal, t.toI64(present)), type.inner));
}

export function read(place: Place, type: Type): Val {
  if (isOrdinal(type)) return fromBits(readBits(place, bitsOf(type)), type);
  if (type.kind !== 'optional') return { kind: 'stored', type, place };
  const [flag, inner] = layoutOf(type).offsets.map((offset) => partAt(place, offset));
  return optional(t.toI32(readBits(flag, 1)), () => read(inner, type.inner));
}

export function shapeOf(val: Val): Type {
  switch (val.kind) {
    case 'never':
      return NEVER;
    case 'scalar':
      return range(val.low, val.high);
    case 'optional':
      return { kind: 'optional', inner: shapeOf(val.inner) };
    case 'stored':
      return val.type;
    case 'record':
      return recordOf(val.items.map(shapeOf));
    case 'array':
      return arrayOf(val.items.length, joinAll(val.items.map(shapeOf)));
    case 'seq':
      return { kind: 'seq', capacity: val.items.length, element: joinAll(val.items.map(shapeOf)) };
    case 'members':
      return setOf(joinAll(val.items.map(shapeOf)), val.items.length);
    case 'interval':
      return setOf(val.from.low <= val.to.high ? range(val.from.low, val.to.high) : NEVER, Infinity);
    case 'universe':
      return setOf(val.element, Infinity);
    case 'concatenation':
    case 'combination': {
      const [a, b] = [shapeOf(val.left), shapeOf(val.right)];
      if (val.kind === 'combination' && val.operator === 'minus') return a;
      if (val.kind === 'combination' && val.operator === 'inter') return isNarrower(b, a) ? b : a;
      const [element, capacity] = [join(elementOf(a), elementOf(b)), capacityOf(a) + capacityOf(b)];
      return val.kind === 'combination' ? setOf(element, capacity) : { kind: 'seq', element, capacity };
    }
  }
}

/** Whether set shape `a` is over fewer values than `b`. */
export function isNarrower(a: Type, b: Type): boolean {
  return cardinality(elementOf(a)) < cardinality(elementOf(b));
}

/** Makes a value cheap to use many times. With `detach` it also outlives writes to the memory it was read from. */
export function settle(out: Routine, val: Val, detach = false): Val {
  const inner = (part: Val): Val => settle(out, part, detach);
  const pin = (part: Scalar): Scalar => ({ ...part, term: out.fn.pin(part.term) });
  switch (val.kind) {
    case 'never':
    case 'universe':
      return val;
    case 'scalar':
      return pin(val);
    case 'optional':
      return { ...val, present: out.fn.pin(val.present), inner: inner(val.inner) };
    case 'stored':
      return {
        ...val,
        place: detach || isSmall(val.type) ? snapshot(out, val.place, val.type) : pinPlace(out.fn, val.place),
      };
    case 'interval':
      return { ...val, from: pin(val.from), to: pin(val.to) };
    case 'concatenation':
    case 'combination':
      return { ...val, left: inner(val.left), right: inner(val.right) };
    default:
      return { ...val, items: val.items.map(inner) };
  }
}
