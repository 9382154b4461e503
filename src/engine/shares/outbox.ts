import { hashState, shareOf, SHARES } from './hash.js';
import { copyWords, statesIn } from './words.js';

/**
 * Successors sorted by share, as entries for a `StateSet`: a count for each share, then a region for each.
 * It lies in shared memory, where the thread that owns a share reads that region of every thread's outbox.
 * Sorting pays on one thread too: a share's table is small enough to stay in cache while its entries go in.
 */
export class Outbox {
  private readonly regionWords: number;
  /** In entries, for each region. */
  private capacity = 0;

  constructor(
    readonly cells: Int32Array,
    private readonly words: number,
  ) {
    this.regionWords = cells.length / SHARES - 1;
  }

  static ofSize(bytes: number, words: number): Outbox {
    const capacity = statesIn(bytes / 4 / SHARES, words + 1);
    // An odd number of cache lines, so that the regions do not compete for the same cache sets.
    const regionWords = (Math.ceil((capacity * (words + 1)) / 16) | 1) * 16;
    return new Outbox(new Int32Array(new SharedArrayBuffer(4 * SHARES * (regionWords + 1))), words);
  }

  countFor(share: number): number {
    return this.cells[share];
  }

  startFor(share: number): number {
    return SHARES + share * this.regionWords;
  }

  /** Empties it. From now on it fills no more than so many bytes: memory that is never touched costs nothing. */
  clear(bytes = Infinity): void {
    this.capacity = statesIn(Math.min(bytes / 4 / SHARES, this.regionWords), this.words + 1);
    this.cells.fill(0, 0, SHARES);
  }

  /** Posts the states from `first` up to `end`, and returns the first for which there was no room, or `end`. */
  post(states: Int32Array, first: number, end: number): number {
    const { cells, words, capacity, regionWords } = this;
    for (let i = first, at = first * words; i < end; i++, at += words) {
      const hash = hashState(states, at, words);
      const share = shareOf(hash, states, at);
      const count = cells[share];
      if (count === capacity) return i;
      cells[share] = count + 1;
      const to = SHARES + Math.imul(share, regionWords) + Math.imul(count, words + 1);
      cells[to] = hash;
      copyWords(states, at, cells, to + 1, words);
    }
    return end;
  }
}
