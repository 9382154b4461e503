import { cardinality, elementOf, partsOf, type Type } from '../../core/type.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isOrdinal, isSmall, layoutOf } from '../layout/layout.js';
import { fits, join, sameShape } from '../layout/shape.js';
import type { Emitter } from '../program.js';
import { elementPlace, fieldOf, fillSequence, itemOf } from './lists.js';
import { ordinal } from './ordinal.js';
import {
  eachWord,
  freshPlace,
  inWord,
  orBits,
  partAt,
  pinPlace,
  readBits,
  readWord,
  wordAt,
  type Place,
} from './place.js';
import { addMembers } from './set-building.js';
import { read, shapeOf, unwrap, type Stored, type Val } from './val.js';

/** A place that holds `val` in the encoding of `type`, perhaps its own. Jumps to `miss` if it is not of that type. */
export function encode(out: Emitter, val: Val, type: Type, miss: Label = out.fault): Place {
  if (isOrdinal(type)) return inWord(ordinal(out, val, type, miss), bitsOf(type));
  if (val.kind === 'stored' && sameShape(val.type, type)) return val.place;
  const place = freshPlace(out, type);
  fill(out, place, type, val, miss);
  return place;
}

/** The bits of a small value. */
export function packed(out: Emitter, val: Val, type: Type, miss: Label = out.fault): t.Term {
  return readBits(encode(out, val, type, miss), bitsOf(type));
}

export function materialize(out: Emitter, val: Val): Stored {
  const type = shapeOf(val);
  return { kind: 'stored', type, place: encode(out, val, type) };
}

/** Two composite values in one encoding. */
export function alike(out: Emitter, a: Val, b: Val): [Stored, Stored] {
  const type = join(shapeOf(a), shapeOf(b));
  const stored = (val: Val): Stored => ({ kind: 'stored', type, place: encode(out, val, type) });
  return [stored(a), stored(b)];
}

/** `val`, after a run-time error if it is not of the given type. */
export function narrow(out: Emitter, val: Val, type: Type): Val {
  return fits(shapeOf(val), type) ? val : read(encode(out, val, type), type);
}

/** Encodes a value into a place that holds zeros. */
export function fill(out: Emitter, target: Place, type: Type, value: Val, miss: Label): void {
  const { fn } = out;
  if (isOrdinal(type)) return orBits(fn, target, ordinal(out, value, type, miss));
  const place = pinPlace(fn, target);
  const { offsets } = layoutOf(type);
  if (type.kind === 'optional') {
    return fn.when(value.kind === 'optional' ? value.present : t.TRUE, () => {
      orBits(fn, partAt(place, offsets[0]), t.i64(1));
      fill(out, partAt(place, offsets[1]), type.inner, value.kind === 'optional' ? value.inner : value, miss);
    });
  }
  const val = unwrap(out, value, miss);
  if (val.kind === 'never') return;
  if (val.kind === 'stored' && sameShape(val.type, type)) return merge(out, place, val);
  if (type.kind === 'set') return addMembers(out, { kind: 'stored', type, place }, val, miss);
  if (type.kind === 'seq') return fillSequence(out, { kind: 'stored', type, place }, val, miss);
  if (type.kind !== 'array') {
    return partsOf(type).forEach((part, i) => fill(out, partAt(place, offsets[i]), part, fieldOf(val, i), miss));
  }
  const fillElement = (i: t.Term): void =>
    fill(out, elementPlace({ kind: 'stored', type, place }, i), elementOf(type), itemOf(out, val, i), miss);
  fn.repeat(t.i64(cardinality(type.index)), fillElement, val.kind === 'array' ? Infinity : undefined);
}

/** Sets in `target` every bit that is set in `source`. */
export function merge({ fn }: Emitter, target: Place, source: Stored): void {
  const place = isSmall(source.type) ? source.place : pinPlace(fn, source.place);
  eachWord(fn, source.type, (i) => orBits(fn, wordAt(target, i), readWord(place, source.type, i)));
}

/** One of two values. Only the statements of the chosen arm run. */
export function chooseVal(out: Emitter, condition: t.Term, then: () => Val, otherwise: () => Val): Val {
  const { fn } = out;
  if (condition.constant !== undefined) return condition.constant === 0n ? otherwise() : then();
  const arms = [fn.capture(then), fn.capture(otherwise)];
  const type = join(shapeOf(arms[0].result), shapeOf(arms[1].result));
  const [first, second] = arms.map((arm) => (): Val => {
    fn.emit(arm.code);
    return arm.result;
  });
  if (isSmall(type)) {
    const bits = (arm: () => Val) => () => packed(out, arm(), type);
    return read(inWord(fn.choose(condition, bits(first), bits(second)), bitsOf(type)), type);
  }
  const place = freshPlace(out, type);
  const filled = (arm: () => Val) => () => fill(out, place, type, arm(), out.fault);
  fn.when(condition, filled(first), filled(second));
  return read(place, type);
}
