import { List, Set } from 'immutable';
import { LimitExceeded } from '../../core/limits.js';
import { cardinality, elementOf, type Type } from '../../core/type.js';
import { ascending, ordinalOf, valueAt, type Value } from '../../core/value.js';
import { bitsOf, elementOffset, isOrdinal, layoutOf, lengthType, WORD } from './layout.js';
import { boundsOf, capacityOf, isMask } from './shape.js';

/** Writes a conforming value into zeroed words, at a bit offset. */
export function encodeValue(words: BigUint64Array, at: number, type: Type, value: Value): void {
  const put = (offset: number, bits: bigint): void => {
    if (bits !== 0n) words[Math.floor(offset / WORD)] |= bits << BigInt(offset % WORD);
  };
  const { offsets } = layoutOf(type);
  if (value === null) return;
  if (typeof value !== 'object') return put(at, BigInt(value) - origin(type));
  if (type.kind === 'optional') {
    put(at + offsets[0], 1n);
    return encodeValue(words, at + offsets[1], type.inner, value);
  }
  const items = Set.isSet(value) ? ascending(value) : value.toArray();
  if (type.kind === 'record') {
    return items.forEach((item, i) => encodeValue(words, at + offsets[i], type.fields[i].type, item));
  }
  const element = elementOf(type);
  if (type.kind === 'set' && isMask(type)) return items.forEach((item) => put(at + ordinalOf(item, element), 1n));
  if (type.kind !== 'array') {
    if (items.length > capacityOf(type)) throw new LimitExceeded(`a set has over ${capacityOf(type)} members`);
    put(at + offsets[0], BigInt(items.length));
  }
  items.forEach((item, i) => encodeValue(words, at + elementOffset(bitsOf(element), i), element, item));
}

export function decodeValue(words: BigUint64Array, at: number, type: Type): Value {
  const get = (offset: number, bits: number): bigint =>
    bits === 0 ? 0n : BigInt.asUintN(bits, words[Math.floor(offset / WORD)] >> BigInt(offset % WORD));
  const { bits, offsets } = layoutOf(type);
  if (isOrdinal(type)) {
    if (type.kind === 'optional' && get(at, bits) === 0n) return null;
    const number = Number(get(at, bits) + origin(type));
    return (type.kind === 'optional' ? type.inner : type).kind === 'bool' ? number === 1 : number;
  }
  if (type.kind === 'optional') return get(at + offsets[0], 1) ? decodeValue(words, at + offsets[1], type.inner) : null;
  if (type.kind === 'record')
    return List(type.fields.map((field, i) => decodeValue(words, at + offsets[i], field.type)));
  const element = elementOf(type);
  if (type.kind === 'set' && isMask(type)) {
    const ordinals = Array.from({ length: capacityOf(type) }, (_, i) => i).filter((i) => get(at + i, 1));
    return Set(ordinals.map((ordinal) => valueAt(ordinal, element)));
  }
  const length =
    type.kind === 'array' ? cardinality(type.index) : Number(get(at + offsets[0], bitsOf(lengthType(type))));
  const items = Array.from({ length }, (_, i) => decodeValue(words, at + elementOffset(bitsOf(element), i), element));
  return type.kind === 'set' ? Set(items) : List(items);
}

/** The number that zero bits stand for, in a type stored as its ordinal. */
function origin(type: Type): bigint {
  return type.kind === 'optional' ? origin(type.inner) - 1n : BigInt(boundsOf(type)?.low ?? 0);
}
