import { cardinality, partsOf, symmetricTypesIn, type SymmetricType, type Type } from '../../core/type.js';
import * as t from '../../wasm/term.js';
import type { Emitter } from '../program.js';
import { itemOf, lengthOf } from '../values/lists.js';
import { fromOrdinal } from '../values/ordinal.js';
import { eachMember } from '../values/sets.js';
import { asScalar, scalar, settle, type Val } from '../values/val.js';

/** What the code of `sign` and `rename` is built with. */
export interface SymmetryEmitter extends Emitter {
  /** Where each type's members start in the row of all members, by the type's name. */
  readonly starts: ReadonlyMap<string, number>;
  readonly table: number;
}

export function isSymmetric(type: Type): boolean {
  return symmetricTypesIn(type).length > 0;
}

/** A member's place in the row of all members, as an i32. */
export function rowOf({ starts }: SymmetryEmitter, member: Val, type: SymmetricType): t.Term {
  return t.add(t.toI32(asScalar(member).term), starts.get(type.name) ?? 0);
}

/** The table's entry for a member, as an i64. */
export function entryOf(out: SymmetryEmitter, member: Val, type: SymmetricType): t.Term {
  return t.toI64(t.load('i32', t.shl(rowOf(out, member, type), 2), out.table));
}

/** A collection's entry: an array has keys and values, a set only keys, and a sequence positions for keys. */
export interface Entry {
  readonly key: Val;
  readonly value?: Val;
}

export function eachEntry(out: Emitter, collection: Val, type: Type, visit: (entry: Entry) => void): void {
  if (type.kind === 'set') return eachMember(out, collection, (member) => visit({ key: settle(out, member) }));
  const length = type.kind === 'array' ? t.i64(cardinality(type.index)) : lengthOf(collection).term;
  const visitAt = (i: t.Term): void => {
    const key = type.kind === 'array' ? fromOrdinal(out, i, type.index) : scalar(i, 0, lengthOf(collection).high);
    visit({ key: settle(out, key), value: settle(out, itemOf(out, collection, i)) });
  };
  out.fn.repeat(length, visitAt, type.kind === 'array' && partsOf(type.element).length === 0 ? 16 : 1);
}

/** How many symmetric members one value of the type can link. */
function linked(type: Type): number {
  if (type.kind === 'symmetric') return 1;
  if (type.kind === 'record' || type.kind === 'optional')
    return partsOf(type).reduce((sum, part) => sum + linked(part), 0);
  return isSymmetric(type) ? Infinity : 0;
}

/** Whether a variable of the type only ever says things about one member at a time. */
export function isUnary(type: Type): boolean {
  if (type.kind === 'set') return linked(type.element) <= 1;
  if (type.kind === 'array' && isSymmetric(type.index)) return linked(type.index) + linked(type.element) <= 1;
  return partsOf(type).every(isUnary);
}
