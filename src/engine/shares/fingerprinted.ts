import type { ShareFile } from '../store/share-file.js';
import { fingerprint } from './fingerprint.js';
import { StateSet } from './state-set.js';
import type { Visit, Visited } from './visited.js';
import { BLOCK_WORDS, copyWords, statesIn } from './words.js';

// One of each for a thread: the fingerprints of a block, which were new, and those states on their way to a file.
const prints = new Int32Array(BLOCK_WORDS);
const wasNew = new Uint8Array(BLOCK_WORDS / 2);
let fresh = new Int32Array(0);

/** Memory holds a fingerprint of each state. The states go straight to the file, to be expanded and for traces. */
export class Fingerprinted implements Visited {
  private readonly prints = new StateSet(2);

  constructor(private readonly file: ShareFile) {}

  get count(): number {
    return this.file.count;
  }

  get bytes(): number {
    return this.prints.bytes;
  }

  add(states: Int32Array, count: number): void {
    const { words } = this.file;
    const most = statesIn(BLOCK_WORDS, words);
    if (fresh.length < most * words) fresh = new Int32Array(most * words);
    for (let done = 0; done < count; done += most) {
      const size = Math.min(most, count - done);
      this.load(states.subarray(done * words), size);
      let kept = 0;
      for (let i = 0; i < size; i++) {
        if (wasNew[i]) copyWords(states, (done + i) * words, fresh, kept++ * words, words);
      }
      this.file.append(fresh, kept);
    }
  }

  /** Takes a block of states without writing them to the file. */
  load(states: Int32Array, count: number): void {
    const { words } = this.file;
    for (let i = 0; i < count; i++) fingerprint(states, i * words, words, prints, 2 * i);
    this.prints.add(prints, count, undefined, wasNew);
  }

  scan(first: number, end: number, visit: Visit): void {
    this.file.scan(first, end, visit);
  }

  flush(): void {}

  clear(): void {
    this.prints.clear();
  }
}

/** A bound on the chance that any two of so many states have the same fingerprint. */
export function collisionChance(states: number): number {
  return Math.min(1, (states * (states - 1)) / 2 / 2 ** 64);
}
