import { hashState } from './hash.js';
import { release } from './release.js';
import { copyWords, sameWords, statesIn } from './words.js';

const CHUNK_WORDS = 1 << 13;
const MAX_LOAD = 0.75;
/** Smaller tables grow fourfold and are left to the collector. */
const LARGE_TABLE = 1 << 13;
/** How many look-ups have their cache misses overlapped. */
const BATCH = 256;

/** Pairs: where the words of an entry start, and the number of a stored state with the same hash. */
const suspects = new Int32Array(2 * BATCH);

/**
 * An exact set of states, numbered in order of arrival. Each state is stored once, in chunks that never move.
 * The table is open addressing on the top bits of the hash; a slot holds the hash's other bits above the number + 1.
 *
 * States come as entries: the hash, then the words.
 */
export class StateSet {
  count = 0;
  /** Only written, so that the compiler keeps the loads that warm the cache. */
  warmth = 0;
  private chunks: Int32Array<ArrayBuffer>[] = [];
  private readonly chunkBits: number;
  private table = new Int32Array(16);
  private tableBits = 4;

  constructor(readonly words: number) {
    this.chunkBits = 31 - Math.clz32(statesIn(CHUNK_WORDS, words));
  }

  get bytes(): number {
    return 4 * (this.table.length + this.chunks.length * (this.words << this.chunkBits));
  }

  /** Adds `count` entries, the first of which starts at word `start`. */
  add(entries: Int32Array, start: number, count: number): void {
    const stride = this.words + 1;
    for (let done = 0; done < count; done += BATCH) {
      const size = Math.min(BATCH, count - done);
      const from = start + done * stride;
      this.reserve(this.count + size);
      this.warm(entries, from, from + size * stride);
      this.confirm(entries, this.insert(entries, from, from + size * stride));
    }
  }

  /** Adds bare states. */
  addStates(states: Int32Array, count: number): void {
    const { words } = this;
    const entries = new Int32Array(count * (words + 1));
    for (let i = 0; i < count; i++) {
      entries[i * (words + 1)] = hashState(states, i * words, words);
      copyWords(states, i * words, entries, i * (words + 1) + 1, words);
    }
    this.add(entries, 0, count);
  }

  /** Adds bare states that are known to be new and distinct. */
  load(states: Int32Array, count: number): void {
    const { words, chunkBits } = this;
    this.reserve(this.count + count);
    for (let i = 0; i < count; i++) {
      const number = this.count + i;
      copyWords(states, i * words, this.chunks[number >> chunkBits], (number & ((1 << chunkBits) - 1)) * words, words);
    }
    this.index(this.count, this.count + count);
    this.count += count;
  }

  /** The number of the bare state at word `at`, or −1. */
  find(states: Int32Array, at: number): number {
    const { table, tableBits, chunks, chunkBits, words } = this;
    const hash = hashState(states, at, words);
    const mask = (1 << tableBits) - 1;
    for (let slot = hash >>> (32 - tableBits); table[slot] !== 0; slot = (slot + 1) & mask) {
      const number = (table[slot] ^ (hash << tableBits)) - 1;
      if (number < 0 || number >= mask) continue;
      const offset = (number & ((1 << chunkBits) - 1)) * words;
      if (sameWords(chunks[number >> chunkBits], offset, states, at, words)) return number;
    }
    return -1;
  }

  /** Shows the states numbered from `first` up to `end`, a stretch at a time and without copying. */
  scan(first: number, end: number, visit: (states: Int32Array, count: number) => void): void {
    const { words, chunkBits } = this;
    while (first < end) {
      const offset = first & ((1 << chunkBits) - 1);
      const count = Math.min(end - first, (1 << chunkBits) - offset);
      visit(this.chunks[first >> chunkBits].subarray(offset * words, (offset + count) * words), count);
      first += count;
    }
  }

  /** Empties the set and frees its memory. */
  clear(): void {
    if (this.chunks.length > 0) release([this.table, ...this.chunks]);
    this.chunks = [];
    this.table = new Int32Array(16);
    this.tableBits = 4;
    this.count = 0;
  }

  /** Loads each entry's slot, with no branch on what is loaded, so that the processor waits for many at once. */
  private warm(entries: Int32Array, from: number, to: number): void {
    const { table, words } = this;
    const shift = 32 - this.tableBits;
    let warmth = 0;
    for (let at = from; at < to; at += words + 1) warmth |= table[entries[at] >>> shift];
    this.warmth = warmth & 1;
  }

  /** Stores the entries that are surely new, lists the others in `suspects`, and returns the length of that list. */
  private insert(entries: Int32Array, from: number, to: number): number {
    const { table, tableBits, chunks, chunkBits, words } = this;
    const mask = (1 << tableBits) - 1;
    const chunkMask = (1 << chunkBits) - 1;
    let count = this.count;
    let listed = 0;
    for (let at = from; at < to; at += words + 1) {
      const hash = entries[at];
      const tag = hash << tableBits;
      let slot = hash >>> (32 - tableBits);
      let held = table[slot];
      while (((held ^ tag) & ~mask) !== 0 && held !== 0) held = table[(slot = (slot + 1) & mask)];
      if (held === 0) {
        copyWords(entries, at + 1, chunks[count >> chunkBits], (count & chunkMask) * words, words);
        table[slot] = tag | ++count;
      } else {
        suspects[listed++] = at + 1;
        suspects[listed++] = (held & mask) - 1;
      }
    }
    this.count = count;
    return listed;
  }

  /** A suspect is nearly always the state that it looks like. So this branch is predicted, and the loads overlap. */
  private confirm(entries: Int32Array, listed: number): void {
    const { chunks, chunkBits, words } = this;
    const chunkMask = (1 << chunkBits) - 1;
    for (let i = 0; i < listed; i += 2) {
      const at = suspects[i];
      const number = suspects[i + 1];
      if (sameWords(chunks[number >> chunkBits], (number & chunkMask) * words, entries, at, words)) continue;
      if (this.find(entries, at) < 0) this.load(entries.subarray(at), 1);
    }
  }

  /** Makes room for `total` states. If an allocation fails, the set is as it was. */
  private reserve(total: number): void {
    while (this.chunks.length << this.chunkBits < total) this.chunks.push(new Int32Array(this.words << this.chunkBits));
    let bits = this.tableBits;
    while (total > (1 << bits) * MAX_LOAD) bits += 1 << bits < LARGE_TABLE ? 2 : 1;
    if (bits === this.tableBits) return;
    const old = this.table;
    // A fresh page that is read before it is written faults twice.
    this.table = new Int32Array(1 << bits).fill(0);
    this.tableBits = bits;
    if (old.length >= LARGE_TABLE) release([old]);
    this.index(0, this.count);
  }

  private index(first: number, end: number): void {
    const { table, tableBits, chunks, chunkBits, words } = this;
    const mask = (1 << tableBits) - 1;
    for (let number = first; number < end; number++) {
      const hash = hashState(chunks[number >> chunkBits], (number & ((1 << chunkBits) - 1)) * words, words);
      let slot = hash >>> (32 - tableBits);
      while (table[slot] !== 0) slot = (slot + 1) & mask;
      table[slot] = (hash << tableBits) | (number + 1);
    }
  }
}
