import type { ShareFile } from '../store/share-file.js';
import type { StateSet } from './state-set.js';
import type { Visit } from './visited.js';
import { copyWords } from './words.js';

/** The sieve lets through about one in so many of the states that are not candidates. */
const SIEVE_BITS_PER_STATE = 64;

/** Empties the set of candidates, showing those that are not in the file. It takes one pass over the file. */
export function drainNew(candidates: StateSet, file: ShareFile, visit: Visit): void {
  if (candidates.count === 0) return;
  const { words } = file;
  const isOld = findOld(candidates, file);
  let number = 0;
  candidates.scan(0, candidates.count, (states, count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) if (!isOld[number++]) copyWords(states, i * words, states, kept++ * words, words);
    visit(states, kept);
  });
  candidates.clear();
}

function findOld(candidates: StateSet, file: ShareFile): Uint8Array {
  const { words } = file;
  const shift = Math.clz32(Math.min(candidates.count * SIEVE_BITS_PER_STATE, 2 ** 29));
  const sieve = new Int32Array(1 << (32 - shift - 5));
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
