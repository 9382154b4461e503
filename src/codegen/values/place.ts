import type { Type } from '../../core/type.js';
import type { FunctionBuilder, Register } from '../../wasm/function-builder.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isSmall, lowBits, WORD, wordsOf } from '../layout/layout.js';
import type { Routine } from '../program.js';

/** Where an encoded value lies: from bit `shift` of a word. Only a place in memory can hold a large value. */
export type Place = { readonly shift: t.Term } & (
  | { readonly kind: 'memory'; readonly base: t.Term; readonly offset: number }
  | { readonly kind: 'register'; readonly register: Register }
  /** Cannot be written. If `width` is given, the bits from there up are zero. */
  | { readonly kind: 'word'; readonly word: t.Term; readonly width?: number }
);

const NO_SHIFT = t.i64(0);
const UNROLLED_WORDS = 16;

export function inMemory(base: t.Term, offset = 0): Place {
  return { kind: 'memory', base, offset, shift: NO_SHIFT };
}

export function at(address: number): Place {
  return inMemory(t.i32(0), address);
}

export function inRegister(register: Register): Place {
  return { kind: 'register', register, shift: NO_SHIFT };
}

export function inWord(word: t.Term, width: number): Place {
  return { kind: 'word', word, width, shift: NO_SHIFT };
}

export function addressOf(place: Place): t.Term {
  if (place.kind !== 'memory') throw new TypeError('this value has no address');
  return t.add(place.base, place.offset);
}

/** The place `words` whole words further on. */
export function wordAt(place: Place, words: t.Term): Place {
  if (place.kind !== 'memory') return place;
  if (words.constant !== undefined) return { ...place, offset: place.offset + 8 * Number(words.constant) };
  return { ...place, base: t.add(place.base, t.shl(t.toI32(words), 3)) };
}

export function partAt(place: Place, bitOffset: number): Place {
  return { ...wordAt(place, t.i64(Math.floor(bitOffset / WORD))), shift: t.add(place.shift, bitOffset % WORD) };
}

/** Element `index`, which must be in range, of a row of `bits`-bit elements that starts `container`. */
export function elementAt(place: Place, container: Type, bits: number, index: t.Term): Place {
  if (isSmall(container) || bits === 0) return { ...place, shift: t.add(place.shift, t.mul(index, bits)) };
  if (bits >= WORD) return wordAt(place, t.mul(index, bits / WORD));
  const [position, perWord] = [t.toI32(index), Math.floor(WORD / bits)];
  const shift = t.toI64(t.mul(t.remainderUnsigned(position, perWord), bits));
  return { ...wordAt(place, t.toI64(t.quotientUnsigned(position, perWord))), shift };
}

function loadWord(place: Place): t.Term {
  if (place.kind === 'memory') return t.load('i64', place.base, place.offset);
  return place.kind === 'register' ? place.register : place.word;
}

function storeWord(fn: FunctionBuilder, place: Place, word: t.Term): void {
  if (place.kind === 'word') throw new TypeError('this place cannot be written');
  if (place.kind === 'memory') fn.store(place.base, place.offset, word);
  else fn.set(place.register, word);
}

export function readBits(place: Place, bits: number): t.Term {
  if (place.kind === 'word' && place.shift.constant === 0n && place.width === bits && bits > 0) return place.word;
  return t.and(t.shr(loadWord(place), place.shift), lowBits(bits));
}

export function orBits(fn: FunctionBuilder, place: Place, value: t.Term): void {
  if (value.constant !== 0n) storeWord(fn, place, t.or(loadWord(place), t.shl(value, place.shift)));
}

export function writeBits(fn: FunctionBuilder, place: Place, bits: number, value: t.Term): void {
  if (bits === 0) return;
  const shift = fn.pin(place.shift);
  const kept = t.and(loadWord(place), t.complement(t.shl(t.i64(lowBits(bits)), shift)));
  storeWord(fn, place, t.or(kept, t.shl(value, shift)));
}

/** Word `index` of a value; for a small value, all of it. */
export function readWord(place: Place, type: Type, index: t.Term): t.Term {
  return readBits(wordAt(place, index), Math.min(WORD, bitsOf(type)));
}

export function eachWord(fn: FunctionBuilder, type: Type, visit: (index: t.Term) => void): void {
  fn.repeat(t.i64(wordsOf(type)), visit, UNROLLED_WORDS);
}

/** Computes a place's address and shift here and now. */
export function pinPlace(fn: FunctionBuilder, place: Place): Place {
  const shift = fn.pin(place.shift);
  return place.kind === 'memory' ? { ...place, shift, base: fn.pin(place.base) } : { ...place, shift };
}

export function copyWords(fn: FunctionBuilder, target: Place, source: Place, words: number): void {
  if (words > UNROLLED_WORDS) return fn.copyBytes(addressOf(target), addressOf(source), 8 * words);
  for (let i = 0; i < words; i++) storeWord(fn, wordAt(target, t.i64(i)), loadWord(wordAt(source, t.i64(i))));
}

export function copyValue(fn: FunctionBuilder, target: Place, source: Place, type: Type): void {
  if (isSmall(type)) writeBits(fn, target, bitsOf(type), readBits(source, bitsOf(type)));
  else copyWords(fn, pinPlace(fn, target), pinPlace(fn, source), wordsOf(type));
}

export function sameWords(fn: FunctionBuilder, a: Place, b: Place, words: number): t.Term {
  const difference = fn.register(t.i64(0));
  const compare = (i: t.Term): void =>
    fn.set(difference, t.or(difference, t.xor(loadWord(wordAt(a, i)), loadWord(wordAt(b, i)))));
  fn.repeat(t.i64(words), compare, UNROLLED_WORDS);
  return t.isZero(difference);
}

export function temporaryPlace(out: Routine, words: number): Place {
  const { base, offset } = out.temporary(words);
  return inMemory(base, offset);
}

export function clearWords(fn: FunctionBuilder, place: Place, words: number): void {
  if (words > UNROLLED_WORDS) return fn.clearBytes(addressOf(place), 8 * words);
  for (let i = 0; i < words; i++) storeWord(fn, wordAt(place, t.i64(i)), t.i64(0));
}

/** A new place that holds the first value of a type. */
export function freshPlace(out: Routine, type: Type): Place {
  if (isSmall(type)) return inRegister(out.fn.register(t.i64(0)));
  const place = temporaryPlace(out, wordsOf(type));
  clearWords(out.fn, place, wordsOf(type));
  return place;
}

/** A copy that later writes to the original leave alone. */
export function snapshot(out: Routine, place: Place, type: Type): Place {
  if (isSmall(type)) return inWord(out.fn.pin(readBits(place, bitsOf(type))), bitsOf(type));
  const copy = temporaryPlace(out, wordsOf(type));
  copyValue(out.fn, copy, place, type);
  return copy;
}
