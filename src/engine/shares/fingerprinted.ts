import type { ShareFile } from '../store/share-file.js';
import { fingerprint, hashState } from './hash.js';
import { StateSet } from './state-set.js';
import type { Visit, Visited } from './visited.js';
import { BLOCK_WORDS, copyWords, statesIn } from './words.js';

/** One for each thread: the new states on their way to a file. */
let fresh = new Int32Array(0);

/** Memory holds a fingerprint of each state. The states go straight to the file, to be expanded and for traces. */
export class Fingerprinted implements Visited {
  private readonly prints = new StateSet(2);
  private readonly entry = new Int32Array(3);

  constructor(private readonly file: ShareFile) {}

  get count(): number {
    return this.file.count;
  }

  get bytes(): number {
    return this.prints.bytes;
  }

  add(entries: Int32Array, start: number, count: number): void {
    const { words } = this.file;
    const most = statesIn(BLOCK_WORDS, words);
    if (fresh.length < most * words) fresh = new Int32Array(most * words);
    let kept = 0;
    for (let i = 0, at = start + 1; i < count; i++, at += words + 1) {
      if (this.remember(entries, at)) copyWords(entries, at, fresh, kept++ * words, words);
      if (kept < most) continue;
      this.file.append(fresh, kept);
      kept = 0;
    }
    this.file.append(fresh, kept);
  }

  /** Takes bare states that are in the file already. */
  load(states: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.remember(states, i * this.file.words);
  }

  scan(first: number, end: number, visit: Visit): void {
    this.file.scan(first, end, visit);
  }

  flush(): void {}

  clear(): void {
    this.prints.clear();
  }

  /** Returns whether the fingerprint is new. */
  private remember(states: Int32Array, at: number): boolean {
    const { prints, entry } = this;
    const before = prints.count;
    fingerprint(states, at, this.file.words, entry, 1);
    entry[0] = hashState(entry, 1, 2);
    prints.add(entry, 0, 1);
    return prints.count > before;
  }
}

/** A bound on the chance that any two of so many states have the same fingerprint. */
export function collisionChance(states: number): number {
  return Math.min(1, (states * (states - 1)) / 2 / 2 ** 64);
}
