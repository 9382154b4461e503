import type { Budget } from './budget.js';

/** 1 for a member of the set that has these words, or else 0. */
export function bitOf(words: Int32Array, member: number): number {
  return (words[member >> 5] >> member) & 1;
}

/** A set of numbers below a given size, which is at most 2^31. */
export class BitSet {
  readonly words: Int32Array;

  constructor(size: number, budget: Budget) {
    this.words = budget.allocate(Int32Array, Math.ceil(size / 32));
  }

  has(member: number): boolean {
    return (this.words[member >> 5] & (1 << member)) !== 0;
  }

  add(member: number): void {
    this.words[member >> 5] |= 1 << member;
  }

  /** Adds the numbers from `from` up to `to`. */
  addRange(from: number, to: number): void {
    let member = from;
    while (member < to && member % 32 !== 0) this.add(member++);
    this.words.fill(-1, member >> 5, to >> 5);
    for (member = Math.max(member, to & ~31); member < to; member++) this.add(member);
  }

  delete(member: number): void {
    this.words[member >> 5] &= ~(1 << member);
  }

  /** The least member that is at least `from`, or −1. */
  next(from: number): number {
    const { words } = this;
    for (let at = from >> 5, mask = -1 << from; at < words.length; at++, mask = -1) {
      const bits = words[at] & mask;
      if (bits !== 0) return (at << 5) + 31 - Math.clz32(bits & -bits);
    }
    return -1;
  }
}
