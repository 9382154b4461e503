import type { ShareFile } from '../store/share-file.js';
import { StateSet } from './state-set.js';
import type { Visit, Visited } from './visited.js';
import { copyWords } from './words.js';

/** The sieve lets through one in so many of the states that are not candidates. */
const SIEVE_BITS_PER_STATE = 64;

/** The states are in the file. Candidates gather in memory, and one pass over the file strikes out the old ones. */
export class OnDisk implements Visited {
  private readonly candidates: StateSet;

  constructor(private readonly file: ShareFile) {
    this.candidates = new StateSet(file.words);
  }

  get count(): number {
    return this.file.count;
  }

  get bytes(): number {
    return this.candidates.bytes;
  }

  add(entries: Int32Array, start: number, count: number): void {
    this.candidates.add(entries, start, count);
  }

  scan(first: number, end: number, visit: Visit): void {
    this.file.scan(first, end, visit);
  }

  flush(): void {
    const { candidates, file } = this;
    if (candidates.count === 0) return;
    const { words } = file;
    const isOld = this.findOld();
    let number = 0;
    candidates.scan(0, candidates.count, (states, count) => {
      let kept = 0;
      for (let i = 0; i < count; i++) if (!isOld[number++]) copyWords(states, i * words, states, kept++ * words, words);
      file.append(states, kept);
    });
    candidates.clear();
  }

  clear(): void {
    this.candidates.clear();
  }

  private findOld(): Uint8Array {
    const { candidates, file } = this;
    const { words } = file;
    const shift = Math.clz32(Math.min(candidates.count * SIEVE_BITS_PER_STATE, 2 ** 29));
    const sieve = new Int32Array(1 << (27 - shift));
    candidates.scan(0, candidates.count, (states, count) => {
      for (let at = 0; at < count * words; at += words) {
        const bit = quickHash(states, at, words) >>> shift;
        sieve[bit >> 5] |= 1 << bit;
      }
    });
    const isOld = new Uint8Array(candidates.count);
    file.scan(0, file.count, (states) => strike(states, sieve, shift, candidates, isOld));
    return isOld;
  }
}

/** The hot loop of a search on disk: it sees every stored state once for each level. */
function strike(states: Int32Array, sieve: Int32Array, shift: number, candidates: StateSet, isOld: Uint8Array): void {
  const { words } = candidates;
  for (let at = 0; at < states.length; at += words) {
    const bit = quickHash(states, at, words) >>> shift;
    if ((sieve[bit >> 5] & (1 << bit)) === 0) continue;
    const number = candidates.find(states, at);
    if (number >= 0) isOld[number] = 1;
  }
}

/** Good in its top bits only. */
function quickHash(states: Int32Array, at: number, words: number): number {
  let hash = Math.imul(states[at], 0x2c1b3c6d) ^ Math.imul(states[at + 1], 0x297a2d39);
  for (let i = 2; i < words; i++) hash = Math.imul(((hash << 13) | (hash >>> 19)) ^ states[at + i], 0x2c1b3c6d);
  return hash;
}
