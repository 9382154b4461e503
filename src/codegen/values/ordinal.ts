import { cardinality, elementOf, partsOf, sequenceCount, type Type } from '../../core/type.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isOrdinal } from '../layout/layout.js';
import { boundsOf } from '../layout/shape.js';
import type { Emitter } from '../program.js';
import { encode, fill, packed } from './encode.js';
import { elementPlace, fieldOf, itemOf, lengthOf, lengthPlace } from './lists.js';
import { freshPlace, inWord, orBits } from './place.js';
import { asScalar, fromBits, optional, read, unwrap, type Stored, type Val } from './val.js';

/** A value's place in the ascending order of `type`, as in `ordinalOf`. Jumps to `miss` if it is not of that type. */
export function ordinal(out: Emitter, value: Val, type: Type, miss: Label): t.Term {
  const { fn } = out;
  if (type.kind === 'optional') {
    const [present, inner] = value.kind === 'optional' ? [value.present, value.inner] : [t.TRUE, value];
    const place = (): t.Term => t.add(ordinal(out, inner, type.inner, miss), 1);
    return fn.choose(present, place, () => t.i64(0));
  }
  const val = unwrap(out, value, miss);
  if (val.kind === 'never') return t.i64(0);
  if (cardinality(type) === 0) {
    fn.jump(miss);
    return t.i64(0);
  }
  const bounds = boundsOf(type);
  if (bounds) {
    const { term, low, high } = asScalar(val);
    if (bounds.low <= low && high <= bounds.high) return t.sub(term, bounds.low);
    const offset = fn.pin(t.sub(term, bounds.low));
    const outside = t.gtUnsigned(offset, BigInt(bounds.high) - BigInt(bounds.low));
    fn.jumpIf(outside, miss);
    return outside.constant === 1n ? t.i64(0) : offset;
  }
  if (type.kind === 'set') return packed(out, val, type, miss);
  if (type.kind === 'seq')
    return sequenceOrdinal(out, { kind: 'stored', type, place: encode(out, val, type, miss) }, miss);
  const digit = (i: number): Val => (type.kind === 'record' ? fieldOf(val, i) : itemOf(out, val, t.i64(i)));
  return digitTypes(type).reduce(
    (sum, part, i) => t.add(t.mul(sum, cardinality(part)), ordinal(out, digit(i), part, miss)),
    t.i64(0),
  );
}

/** The inverse of `ordinal`. For composite types the ordinal is below 2^32. */
export function fromOrdinal(out: Emitter, position: t.Term, type: Type): Val {
  const { fn } = out;
  if (isOrdinal(type)) return fromBits(position, type);
  const whole = fn.pin(position);
  if (type.kind === 'optional') {
    const present = t.ne(whole, 0);
    return optional(present, () => fromOrdinal(out, t.sub(whole, t.toI64(present)), type.inner));
  }
  if (type.kind === 'set') return read(inWord(whole, bitsOf(type)), type);
  if (type.kind === 'seq') return sequenceAt(out, whole, type);
  let weight = 1;
  const items = digitTypes(type)
    .toReversed()
    .map((part) => {
      const radix = Math.max(1, cardinality(part));
      const digit = t.remainderUnsigned(t.quotientUnsigned(t.toI32(whole), weight), radix);
      weight *= radix;
      return fromOrdinal(out, t.toI64(digit), part);
    });
  return { kind: type.kind === 'record' ? 'record' : 'array', items: items.reverse() };
}

function digitTypes(type: Type): readonly Type[] {
  return type.kind === 'array' ? new Array<Type>(cardinality(type.index)).fill(type.element) : partsOf(type);
}

/** For each position in a sequence, the number of ways to go on after it. */
function continuations(type: Type): number[] {
  const length = type.kind === 'seq' ? type.capacity : 0;
  return Array.from({ length }, (_, i) => sequenceCount(cardinality(elementOf(type)), length - i - 1));
}

function sequenceOrdinal(out: Emitter, list: Stored, miss: Label): t.Term {
  const { fn } = out;
  const length = fn.pin(lengthOf(list).term);
  const sum = fn.register(length);
  continuations(list.type).forEach((count, i) =>
    fn.when(t.gt(length, i), () => {
      const letter = ordinal(out, itemOf(out, list, t.i64(i)), elementOf(list.type), miss);
      fn.set(sum, t.add(sum, t.mul(letter, count)));
    }),
  );
  return fn.pin(sum);
}

function sequenceAt(out: Emitter, position: t.Term, type: Type): Val {
  const { fn } = out;
  const list: Stored = { kind: 'stored', type, place: freshPlace(out, type) };
  const [rest, length] = [fn.register(t.toI32(position)), fn.register(t.i64(0))];
  continuations(type).forEach((count, i) =>
    fn.when(t.ne(rest, 0), () => {
      const letter = fromOrdinal(out, t.toI64(t.quotientUnsigned(t.sub(rest, 1), count)), elementOf(type));
      fill(out, elementPlace(list, t.i64(i)), elementOf(type), letter, out.fault);
      fn.set(rest, t.remainderUnsigned(t.sub(rest, 1), count));
      fn.set(length, i + 1);
    }),
  );
  orBits(fn, lengthPlace(list), length);
  return list;
}
