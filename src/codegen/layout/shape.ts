import { MAX_LIST_MEMBERS } from '../../core/limits.js';
import {
  BOOL,
  cardinality,
  elementOf,
  INT,
  NEVER,
  partsOf,
  range,
  type RangeType,
  type SetType,
  type Type,
} from '../../core/type.js';
import type { Value } from '../../core/value.js';

// The compiler works out an exact type, its shape, for every expression: the checker's types promise no ranges.
// Shapes do not tell booleans, enums and symmetric values from integers.

/** A set over at most this many values is a bit mask. Any other is a sorted list. */
const MAX_MASK_BITS = 2 ** 16;
/** The longest sequence that `reach` makes room for when it can find no bound. */
const WIDENED_CAPACITY = 64;

interface SetShape extends SetType {
  readonly mostMembers?: number;
}

export function setOf(element: Type, mostMembers: number): SetShape {
  return { kind: 'set', element, mostMembers };
}

export function isMask(type: SetType): boolean {
  return cardinality(type.element) <= MAX_MASK_BITS;
}

/** How many members or elements a set or sequence has room for. */
export function capacityOf(type: Type): number {
  if (type.kind === 'seq') return type.capacity;
  if (type.kind !== 'set') return 0;
  return isMask(type)
    ? cardinality(type.element)
    : Math.min((type as SetShape).mostMembers ?? Infinity, MAX_LIST_MEMBERS);
}

/** The integers that stand for a scalar type's values; undefined for any other type. */
export function boundsOf(type: Type): RangeType | undefined {
  if (type.kind === 'range') return type;
  const isScalar = type.kind === 'bool' || type.kind === 'enum' || type.kind === 'symmetric';
  return isScalar ? range(0, cardinality(type) - 1) : undefined;
}

export function arrayOf(length: number, element: Type): Type {
  return { kind: 'array', index: range(0, length - 1), element };
}

export function recordOf(types: readonly Type[]): Type {
  return { kind: 'record', name: '', fields: types.map((type) => ({ name: '', type })) };
}

function withoutNone(type: Type): Type {
  return type.kind === 'optional' ? type.inner : type;
}

/** The least shape that holds both. With `widen`, what `b` adds to `a` is made as wide as it can be. */
export function join(a: Type, b: Type, widen = false): Type {
  if (a.kind === 'never' || b.kind === 'never') return a.kind === 'never' ? b : a;
  if (a.kind === 'optional' || b.kind === 'optional') {
    return { kind: 'optional', inner: join(withoutNone(a), withoutNone(b), widen) };
  }
  const [x, y] = [boundsOf(a), boundsOf(b)];
  if (x && y) {
    const outer = widen ? INT : y;
    return range(y.low < x.low ? outer.low : x.low, y.high > x.high ? outer.high : x.high);
  }
  if (a.kind === 'record') return recordOf(partsOf(a).map((part, i) => join(part, partsOf(b)[i], widen)));
  const element = join(elementOf(a), elementOf(b), widen);
  if (a.kind === 'array') return { ...a, element };
  const capacity = Math.max(capacityOf(a), capacityOf(b));
  const grown = widen && capacity > capacityOf(a);
  if (a.kind === 'set') return setOf(element, grown ? Infinity : capacity);
  return { kind: 'seq', element, capacity: grown ? Math.max(capacity, WIDENED_CAPACITY) : capacity };
}

export function joinAll(types: readonly Type[]): Type {
  return types.reduce((all, type) => join(all, type), NEVER);
}

/** Whether every value of `a` is one of `b`. */
export function fits(a: Type, b: Type): boolean {
  if (a.kind === 'never') return true;
  if (b.kind === 'optional') return fits(withoutNone(a), b.inner);
  const [x, y] = [boundsOf(a), boundsOf(b)];
  if (x && y) return y.low <= x.low && x.high <= y.high;
  if (a.kind !== b.kind) return false;
  if (a.kind === 'record') return partsOf(a).every((part, i) => fits(part, partsOf(b)[i]));
  return fits(elementOf(a), elementOf(b)) && (a.kind !== 'seq' || a.capacity <= capacityOf(b));
}

/** Whether two types encode their values alike. */
export function sameShape(a: Type, b: Type): boolean {
  if (a === b) return true;
  const [x, y] = [boundsOf(a), boundsOf(b)];
  if (x && y) return x.low === y.low && x.high === y.high;
  if (a.kind !== b.kind || capacityOf(a) !== capacityOf(b)) return false;
  if (a.kind === 'array') return sameShape(a.element, elementOf(b));
  return partsOf(a).every((part, i) => sameShape(part, partsOf(b)[i]));
}

/** Whether a stated type says so little, as `int` does, that a value's own shape is the better guide. */
export function isLoose(type: Type): boolean {
  return type.kind === 'range' ? cardinality(type) > 2 ** 32 : partsOf(type).some(isLoose);
}

/** The least shape that holds a constant of the given type. */
export function shapeOfValue(value: Value, stated: Type): Type {
  if (value === null) return { kind: 'optional', inner: NEVER };
  if (typeof value !== 'object') return typeof value === 'boolean' ? BOOL : range(value, value);
  const type = withoutNone(stated);
  const items = value.toArray();
  if (type.kind === 'record') return recordOf(items.map((item, i) => shapeOfValue(item, type.fields[i].type)));
  const element = joinAll(items.map((item) => shapeOfValue(item, elementOf(type))));
  if (type.kind === 'array') return arrayOf(items.length, element);
  return type.kind === 'set' ? setOf(element, items.length) : { kind: 'seq', element, capacity: items.length };
}
