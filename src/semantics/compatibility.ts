import type { List } from 'immutable';
import { cardinality, INT, partsOf, range, showType, type Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import { optional } from './build.js';

/** Named types are compared by name and shape, so that two specs can each declare the same one. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || signature(a) !== signature(b)) return false;
  const others = partsOf(b);
  return partsOf(a).every((part, i) => sameType(part, others[i]));
}

/** What tells apart two types of one kind, besides their parts. */
function signature(type: Type): string {
  switch (type.kind) {
    case 'range':
      return `${type.low} ${type.high}`;
    case 'enum':
      return [type.name, ...type.values].join(' ');
    case 'symmetric':
      return `${type.name} ${type.size}`;
    case 'seq':
      return `${type.capacity}`;
    case 'record':
      return [type.name, ...type.fields.map((field) => field.name)].join(' ');
    default:
      return '';
  }
}

/** The least type that holds the values of both, if they are of one sort. */
export function join(a: Type, b: Type): Type | undefined {
  if (a === b || b.kind === 'never') return a;
  if (a.kind === 'never') return b;
  if (a.kind === 'optional' || b.kind === 'optional') {
    const inner = join(a.kind === 'optional' ? a.inner : a, b.kind === 'optional' ? b.inner : b);
    return inner && optional(inner);
  }
  if (a.kind === 'range' && b.kind === 'range') return range(Math.min(a.low, b.low), Math.max(a.high, b.high));
  if (!('element' in a && 'element' in b)) return sameType(a, b) ? a : undefined;
  const element = join(a.element, b.element);
  if (element === undefined || a.kind !== b.kind) return undefined;
  if (a.kind === 'array' && b.kind === 'array' && !sameType(a.index, b.index)) return undefined;
  if (a.kind === 'seq' && b.kind === 'seq') return { ...a, element, capacity: Math.max(a.capacity, b.capacity) };
  return { ...a, element };
}

/** The type of the same sort that has no bounds on its numbers and lengths. */
export function widened(type: Type): Type {
  if (type.kind === 'range') return INT;
  if (type.kind === 'optional') return optional(widened(type.inner));
  if (type.kind === 'seq') return { ...type, capacity: Infinity, element: widened(type.element) };
  return 'element' in type ? { ...type, element: widened(type.element) } : type;
}

/** The least type of the same sort as `type` that holds all of `values` and is not empty. */
export function hullOf(values: readonly Value[], type: Type): Type {
  if (type.kind === 'range' || type.kind === 'never') {
    const numbers = (values.length > 0 ? values : [0]) as readonly number[];
    return range(
      numbers.reduce((a, b) => Math.min(a, b)),
      numbers.reduce((a, b) => Math.max(a, b)),
    );
  }
  if (type.kind === 'optional') {
    const present = values.filter((value) => value !== null);
    return optional(hullOf(present, type.inner));
  }
  if (!('element' in type)) return type;
  const collections = values as readonly List<Value>[];
  const members = collections.flatMap((collection) => collection.toArray());
  const element = hullOf(members, type.element);
  if (type.kind !== 'seq') return { ...type, element };
  return { ...type, element, capacity: collections.reduce((most, { size }) => Math.max(most, size), 0) };
}

export function mentionsInt(type: Type): boolean {
  return sameType(type, INT) || partsOf(type).some(mentionsInt);
}

export function hasValues(type: Type): boolean {
  if (type.kind === 'array') return cardinality(type.index) === 0 || hasValues(type.element);
  if (type.kind === 'record') return partsOf(type).every(hasValues);
  return type.kind !== 'range' || type.low <= type.high;
}

/** A sort of value, for a message: `a number`, `a set of Node`. */
export function describe(type: Type): string {
  if (type.kind === 'range') return 'a number';
  if (type.kind === 'bool') return 'a truth value';
  if (type.kind === 'optional') return type.inner.kind === 'never' ? 'none' : `${describe(type.inner)} or none`;
  if (type.kind === 'array') return `an ${showType(type)}`;
  if (type.kind !== 'set' && type.kind !== 'seq') return `a value of ${showType(type)}`;
  const noun = type.kind === 'set' ? 'set' : 'sequence';
  return type.element.kind === 'never' ? `an empty ${noun}` : `a ${noun} of ${showType(type.element)}`;
}
