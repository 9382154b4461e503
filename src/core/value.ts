import { List, Set } from 'immutable';
import { LimitExceeded, MAX_SET_SIZE } from './limits.js';
import { cardinality, sequenceCount, showType, type Type } from './type.js';

/**
 * Enum and symmetric values are their ordinals, and `none` is null. A list is a sequence, a record's
 * fields as declared, or an array's elements in ascending order of index. A number is never −0.
 */
export type Value = boolean | number | null | List<Value> | Set<Value>;

/** Ascending order: `none` first, lists lexicographically, and sets by their greatest differing member. */
export function compareValues(a: Value, b: Value): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  if (typeof a !== 'object' || typeof b !== 'object') return Math.sign(Number(a) - Number(b));
  const [left, right] = [a, b].map((value) => (Set.isSet(value) ? ascending(value).reverse() : value.toArray()));
  for (let i = 0; i < left.length && i < right.length; i++) {
    const order = compareValues(left[i], right[i]);
    if (order !== 0) return order;
  }
  return Math.sign(left.length - right.length);
}

export function ascending(set: Set<Value>): Value[] {
  return set.toArray().sort(compareValues);
}

export function conforms(value: Value, type: Type): boolean {
  if (type.kind === 'optional') return value === null || conforms(value, type.inner);
  if (value === null) return false;
  switch (type.kind) {
    case 'range':
      return type.low <= (value as number) && (value as number) <= type.high;
    case 'seq':
      return (value as List<Value>).size <= type.capacity && allConform(value, type.element);
    case 'array':
    case 'set':
      return allConform(value, type.element);
    case 'record':
      return (value as List<Value>).every((field, i) => conforms(field, type.fields[i].type));
    default:
      return type.kind !== 'never';
  }
}

function allConform(collection: Value, element: Type): boolean {
  return (collection as List<Value>).every((member) => conforms(member, element));
}

/** A conforming value's place in the ascending order of its type. */
export function ordinalOf(value: Value, type: Type): number {
  const list = value as List<Value>;
  switch (type.kind) {
    case 'range':
      return (value as number) - type.low;
    case 'optional':
      return value === null ? 0 : 1 + ordinalOf(value, type.inner);
    case 'array':
      return list.reduce((sum, item) => sum * cardinality(type.element) + ordinalOf(item, type.element), 0);
    case 'record':
      return type.fields.reduce(
        (sum, field, i) => sum * cardinality(field.type) + ordinalOf(list.get(i, null), field.type),
        0,
      );
    case 'set':
      return list.reduce((sum, member) => sum + 2 ** ordinalOf(member, type.element), 0);
    case 'seq': {
      const tails = (i: number): number => sequenceCount(cardinality(type.element), type.capacity - i - 1);
      return list.reduce((sum, item, i) => sum + 1 + ordinalOf(item, type.element) * tails(i), 0);
    }
    default:
      return Number(value);
  }
}

/** The inverse of `ordinalOf`. Ordinal 0 is the type's first value. */
export function valueAt(ordinal: number, type: Type): Value {
  switch (type.kind) {
    case 'bool':
      return ordinal === 1;
    case 'range':
      return type.low + ordinal;
    case 'optional':
      return ordinal === 0 ? null : valueAt(ordinal - 1, type.inner);
    case 'array':
      return digitsOf(ordinal, new Array<Type>(cardinality(type.index)).fill(type.element));
    case 'record':
      return digitsOf(
        ordinal,
        type.fields.map((field) => field.type),
      );
    case 'set': {
      const bits = Array.from(ordinal.toString(2)).reverse();
      return Set(bits.flatMap((bit, i) => (bit === '1' ? [valueAt(i, type.element)] : [])));
    }
    case 'seq': {
      const items: Value[] = [];
      for (let rest = ordinal; rest > 0;) {
        const tails = sequenceCount(cardinality(type.element), type.capacity - items.length - 1);
        items.push(valueAt(Math.floor((rest - 1) / tails), type.element));
        rest = (rest - 1) % tails;
      }
      return List(items);
    }
    default:
      return ordinal;
  }
}

function digitsOf(ordinal: number, types: readonly Type[]): List<Value> {
  const digits: Value[] = [];
  let rest = ordinal;
  for (const type of types.toReversed()) {
    digits.push(valueAt(rest % cardinality(type), type));
    rest = Math.floor(rest / cardinality(type));
  }
  return List(digits.reverse());
}

export function firstValue(type: Type): Value {
  return valueAt(0, type);
}

/** Every value of a type, ascending. */
export function* eachValueOf(type: Type): Generator<Value> {
  const count = cardinality(type);
  if (count > MAX_SET_SIZE) throw new LimitExceeded(`${showType(type)} has more than ${MAX_SET_SIZE} values`);
  for (let ordinal = 0; ordinal < count; ordinal++) yield valueAt(ordinal, type);
}

export function valuesOf(type: Type): Value[] {
  return [...eachValueOf(type)];
}

const weights = new WeakMap<object, number>();

/** How many members a value has at every depth, which is the cost of walking it. */
export function weightOf(value: Value): number {
  if (value === null || typeof value !== 'object') return 0;
  const weight = weights.get(value) ?? (value as List<Value>).reduce((sum, member) => sum + 1 + weightOf(member), 0);
  weights.set(value, weight);
  return weight;
}
