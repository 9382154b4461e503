import { BOOL, cardinality, partsOf, range, type Type } from '../../core/type.js';
import { boundsOf, capacityOf, isMask } from './shape.js';

// A value has one encoding, in which a type's first value is all zeros and unused bits are zero.
// A small value, of at most one word, never straddles two. A large one is a whole number of words.

export const WORD = 64;

export const lowBits = (count: number): bigint => (1n << BigInt(count)) - 1n;

export interface Layout {
  readonly bits: number;
  /** Where the parts start: a record's fields; an optional's flag and value; a list's length. */
  readonly offsets: readonly number[];
}

const layouts = new WeakMap<Type, Layout>();

export function layoutOf(type: Type): Layout {
  let layout = layouts.get(type);
  if (!layout) layouts.set(type, (layout = computeLayout(type)));
  return layout;
}

export const bitsOf = (type: Type): number => layoutOf(type).bits;
export const wordsOf = (type: Type): number => Math.ceil(bitsOf(type) / WORD);
export const isSmall = (type: Type): boolean => bitsOf(type) <= WORD;

/** Scalars, and optional scalars, are stored as their ordinal. */
export function isOrdinal(type: Type): boolean {
  return type.kind === 'never' || boundsOf(type) !== undefined || (type.kind === 'optional' && isOrdinal(type.inner));
}

/** A sequence, and a set that is no mask, is a list: its elements, then their number. */
export function lengthType(list: Type): Type {
  return range(0, capacityOf(list));
}

/** Where element `index` of an array or list starts, if each has `bits` bits. */
export function elementOffset(bits: number, index: number): number {
  if (bits === 0 || bits > WORD) return index * bits;
  const perWord = Math.floor(WORD / bits);
  return Math.floor(index / perWord) * WORD + (index % perWord) * bits;
}

function computeLayout(type: Type): Layout {
  if (isOrdinal(type)) return { bits: ordinalBits(type), offsets: [] };
  if (type.kind === 'optional') return pack([bitsOf(BOOL), bitsOf(type.inner)]);
  if (type.kind === 'array')
    return { bits: rounded(rowEnd(bitsOf(type.element), cardinality(type.index))), offsets: [] };
  if (type.kind === 'set' && isMask(type)) return { bits: rounded(capacityOf(type)), offsets: [] };
  if (type.kind !== 'set' && type.kind !== 'seq') return pack(partsOf(type).map(bitsOf));
  const end = rowEnd(bitsOf(type.element), type.kind === 'seq' ? type.capacity : capacityOf(type));
  const lengthBits = bitsOf(lengthType(type));
  const offset = (end % WORD) + lengthBits <= WORD ? end : Math.ceil(end / WORD) * WORD;
  return { bits: rounded(offset + lengthBits), offsets: [offset] };
}

function ordinalBits(type: Type): number {
  const bounds = boundsOf(type.kind === 'optional' ? type.inner : type);
  if (!bounds) return 0;
  const greatest = BigInt(bounds.high) - BigInt(bounds.low) + (type.kind === 'optional' ? 1n : 0n);
  return greatest <= 0n ? 0 : greatest.toString(2).length;
}

function rowEnd(bits: number, count: number): number {
  return count === 0 ? 0 : elementOffset(bits, count - 1) + bits;
}

function rounded(bits: number): number {
  return bits <= WORD ? bits : Math.ceil(bits / WORD) * WORD;
}

/** Places parts of the given sizes, each in the first word with room, widest first. */
export function pack(sizes: readonly number[]): Layout & { readonly end: number } {
  const offsets = sizes.map(() => 0);
  const open: number[] = [];
  let words = 0;
  let end = 0;
  for (const i of [...sizes.keys()].filter((i) => sizes[i] > 0).sort((a, b) => sizes[b] - sizes[a])) {
    const size = sizes[i];
    const gap = open.findIndex((start) => (start % WORD) + size <= WORD);
    offsets[i] = gap >= 0 ? open.splice(gap, 1)[0] : words * WORD;
    if (gap < 0) words += Math.ceil(size / WORD);
    if ((offsets[i] + size) % WORD !== 0) open.splice(gap >= 0 ? gap : open.length, 0, offsets[i] + size);
    end = Math.max(end, offsets[i] + size);
  }
  return { bits: rounded(end), offsets, end };
}
