import { elementOf, partsOf } from '../../core/type.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { bitsOf, layoutOf, lengthType, WORD } from '../layout/layout.js';
import { capacityOf, sameShape } from '../layout/shape.js';
import type { Emitter } from '../program.js';
import { fill, materialize, merge } from './encode.js';
import { elementAt, freshPlace, orBits, partAt, readBits, writeBits, type Place } from './place.js';
import { asScalar, integer, read, scalar, settle, UNREACHABLE, type Scalar, type Stored, type Val } from './val.js';

// Records, arrays, sequences, and sets that are kept as lists.

export function fieldOf(record: Val, field: number): Val {
  if (record.kind === 'record') return record.items[field];
  if (record.kind !== 'stored') return UNREACHABLE;
  return read(partAt(record.place, layoutOf(record.type).offsets[field]), partsOf(record.type)[field]);
}

export function elementPlace({ place, type }: Stored, index: t.Term): Place {
  return elementAt(place, type, bitsOf(elementOf(type)), index);
}

/** `index` must be in range, wherever this code is reached. */
export function itemOf(out: Emitter, list: Val, index: t.Term): Val {
  if (list.kind === 'never') return UNREACHABLE;
  if ('items' in list && index.constant !== undefined) return list.items[Number(index.constant)] ?? UNREACHABLE;
  const stored = materialize(out, list);
  return read(elementPlace(stored, index.size > 8 ? out.fn.pin(index) : index), elementOf(stored.type));
}

export function lengthPlace({ place, type }: Stored): Place {
  return partAt(place, layoutOf(type).offsets[0]);
}

export function setLength({ fn }: Emitter, list: Stored, length: t.Term): void {
  writeBits(fn, lengthPlace(list), bitsOf(lengthType(list.type)), length);
}

export function lengthOf(list: Val): Scalar {
  if (list.kind === 'stored') return asScalar(read(lengthPlace(list), lengthType(list.type)));
  if (list.kind !== 'concatenation') return integer('items' in list ? list.items.length : 0);
  const [a, b] = [lengthOf(list.left), lengthOf(list.right)];
  return scalar(t.add(a.term, b.term), a.low + b.low, a.high + b.high);
}

/** Fails unless a sequence has the index, which is returned. */
export function checkedIndex({ fn, fault }: Emitter, list: Val, index: Scalar): t.Term {
  const position = fn.pin(index.term);
  const length = lengthOf(list);
  fn.jumpIf(t.isZero(t.ltUnsigned(position, length.term)), fault);
  return index.high < 0 || index.low >= length.high ? t.i64(0) : position;
}

export function tailOf(out: Emitter, sequence: Val): Val {
  const { fn } = out;
  checkedIndex(out, sequence, integer(0));
  if (sequence.kind === 'seq') return { kind: 'seq', items: sequence.items.slice(1) };
  const source = settle(out, materialize(out, sequence)) as Stored;
  const tail: Stored = { ...source, place: freshPlace(out, source.type) };
  const [bits, capacity] = [bitsOf(elementOf(source.type)), capacityOf(source.type)];
  const length = t.sub(lengthOf(source).term, 1);
  if (bits > 0 && bits <= WORD / 2 && capacity * bits <= 32 * WORD) {
    // Word by word: each keeps all its elements but the first, which moves to the end of the word before.
    const perWord = Math.floor(WORD / bits);
    const move = (from: number, count: number): void =>
      orBits(fn, elementPlace(tail, t.i64(from - 1)), readBits(elementPlace(source, t.i64(from)), count * bits));
    for (let first = 0; first < capacity; first += perWord) {
      if (first > 0) move(first, 1);
      if (first + 1 < capacity) move(first + 1, Math.min(perWord, capacity - first) - 1);
    }
  } else {
    const element = elementOf(source.type);
    fn.repeat(length, (i) => fill(out, elementPlace(tail, i), element, itemOf(out, source, t.add(i, 1)), out.fault));
  }
  setLength(out, tail, length);
  return tail;
}

/** Encodes a sequence into a place that holds zeros. */
export function fillSequence(out: Emitter, target: Stored, sequence: Val, miss: Label): void {
  const { fn } = out;
  const [capacity, element] = [capacityOf(target.type), elementOf(target.type)];
  const total = lengthOf(sequence);
  if (total.high > capacity) fn.jumpIf(t.gt(total.term, capacity), miss);
  if (total.low > capacity) return;
  let start = t.i64(0);
  for (const part of partsOfSequence(sequence)) {
    const length = fn.pin(lengthOf(part).term);
    const from = start;
    if (from.constant === 0n && part.kind === 'stored' && sameShape(part.type, target.type)) {
      merge(out, target.place, part);
    } else {
      const put = (i: t.Term): void =>
        fill(out, elementPlace(target, fn.pin(t.add(from, i))), element, itemOf(out, part, i), miss);
      fn.repeat(length, put, part.kind === 'seq' ? Infinity : 0);
    }
    start = fn.pin(t.add(start, length));
  }
  setLength(out, target, start);
}

function partsOfSequence(sequence: Val): Val[] {
  return sequence.kind === 'concatenation' ? [sequence.left, sequence.right].flatMap(partsOfSequence) : [sequence];
}
