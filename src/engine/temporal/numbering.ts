import { Stopped, type Budget } from './budget.js';

/** Stands for a key that was skipped, or that came when the numbering was closed. */
export const UNNUMBERED = -1;

const MAX_LOAD = 0.7;
const MAX_SLOTS = 2 ** 31;

/** Numbers keys of `width` words from 0, in the order in which they first come. */
export class Numbering {
  size = 0;
  /** No new key is taken once there are this many. */
  capacity = Infinity;
  /** Whether one was turned away for that reason. */
  overflowed = false;
  /** The keys, in order. */
  keys: Int32Array;
  /** Open addressing. A slot is 0, or holds a key's number plus 1 below the bits of its hash that the index omits. */
  private slots: Int32Array;
  private hashes = new Int32Array(0);
  private numbers = new Int32Array(0);

  constructor(
    readonly width: number,
    private readonly budget: Budget,
    expected = 16,
  ) {
    this.keys = budget.allocate(Int32Array, expected * width);
    this.slots = this.slotsFor(expected);
  }

  /** The number of each key of a batch, but for those with a negative entry in `skip`. The result is reused. */
  number(batch: Int32Array, count: number, skip?: Int32Array): Int32Array {
    this.reserve(count);
    this.prefetch(batch, count);
    const { width, slots, hashes, numbers } = this;
    const mask = (slots.length - 1) | 0;
    for (let i = 0; i < count; i++) {
      if (skip !== undefined && skip[i] < 0) {
        numbers[i] = UNNUMBERED;
        continue;
      }
      const hash = hashes[i];
      let at = hash & mask;
      let slot = slots[at];
      while (slot !== 0 && (((slot ^ hash) & ~mask) !== 0 || !this.isKey((slot & mask) - 1, batch, i * width))) {
        at = (at + 1) & mask;
        slot = slots[at];
      }
      if (slot === 0 && this.append(batch, i * width)) slot = slots[at] = (hash & ~mask) | this.size;
      numbers[i] = (slot & mask) - 1;
    }
    return numbers;
  }

  /** Gives up all but the keys. */
  close(): void {
    this.budget.release(this.slots);
    this.slots = new Int32Array(0);
  }

  /** Touches the slots, then the keys that they point to, in loops so tight that the cache misses overlap. */
  private prefetch(batch: Int32Array, count: number): void {
    const { width, slots, keys, hashes, numbers } = this;
    const mask = (slots.length - 1) | 0;
    for (let i = 0; i < count; i++) hashes[i] = hashOf(batch, i * width, width);
    for (let i = 0; i < count; i++) numbers[i] = slots[hashes[i] & mask];
    if (width === 0 || this.size === 0) return;
    for (let i = 0; i < count; i++) {
      const number = (numbers[i] & mask) - 1;
      numbers[i] = keys[(number & ~(number >> 31)) * width];
    }
  }

  private isKey(number: number, batch: Int32Array, offset: number): boolean {
    const { width, keys } = this;
    for (let w = 0; w < width; w++) if (keys[number * width + w] !== batch[offset + w]) return false;
    return true;
  }

  private append(batch: Int32Array, offset: number): boolean {
    const { width, size } = this;
    if (size >= this.capacity) {
      this.overflowed = true;
      return false;
    }
    if ((size + 1) * width > this.keys.length) this.keys = this.budget.grow(this.keys, (size + 1) * width);
    for (let w = 0; w < width; w++) this.keys[size * width + w] = batch[offset + w];
    this.size++;
    return true;
  }

  private reserve(count: number): void {
    if (count > this.hashes.length) {
      this.hashes = new Int32Array(2 * count);
      this.numbers = new Int32Array(2 * count);
    }
    if (this.size + count <= this.slots.length * MAX_LOAD) return;
    this.close();
    const slots = (this.slots = this.slotsFor(this.size + count));
    const mask = (slots.length - 1) | 0;
    for (let number = 0; number < this.size; number++) {
      const hash = hashOf(this.keys, number * this.width, this.width);
      let at = hash & mask;
      while (slots[at] !== 0) at = (at + 1) & mask;
      slots[at] = (hash & ~mask) | (number + 1);
    }
  }

  private slotsFor(keys: number): Int32Array {
    let length = 16;
    while (length * MAX_LOAD < keys) length *= 2;
    if (length > MAX_SLOTS) throw new Stopped('memory');
    return this.budget.allocate(Int32Array, length);
  }
}

function hashOf(words: Int32Array, offset: number, width: number): number {
  let hash = 0;
  for (let w = 0; w < width; w++) {
    hash = Math.imul(hash ^ words[offset + w], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 16);
}
