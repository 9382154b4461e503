import type { StateReader } from '../expander.js';
import type { Share } from './share.js';
import { statesIn } from './words.js';

const BATCH_WORDS = 1 << 11;

/** Gathers the states of one level from some shares, in batches. */
export class LevelReader implements StateReader {
  private readonly batch: Int32Array;
  private current = -1;
  private next = 0;
  private end = 0;

  constructor(
    private readonly shares: readonly Share[],
    private readonly depth: number,
    private readonly words: number,
  ) {
    this.batch = new Int32Array(statesIn(BATCH_WORDS, words) * words);
  }

  read(): Int32Array | undefined {
    const { batch, words } = this;
    const room = batch.length / words;
    let count = 0;
    while (count < room && (this.next < this.end || this.findNextShare())) {
      const taken = Math.min(room - count, this.end - this.next);
      this.shares[this.current].copy(this.next, this.next + taken, batch, count * words);
      this.next += taken;
      count += taken;
    }
    return count > 0 ? batch.subarray(0, count * words) : undefined;
  }

  private findNextShare(): boolean {
    while (this.current + 1 < this.shares.length) {
      const { levels } = this.shares[++this.current];
      this.next = levels.countTo(this.depth - 1);
      this.end = levels.countTo(this.depth);
      if (this.next < this.end) return true;
    }
    return false;
  }
}
