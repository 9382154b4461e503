import type { ShareFile } from '../store/share-file.js';
import type { StateSet } from './state-set.js';
import type { Visit } from './visited.js';
import { BLOCK_WORDS, copyWords } from './words.js';

/** The sieve lets through about one in so many of the states that are not candidates. */
const SIEVE_BITS_PER_STATE = 64;

// One of each for a thread. Made afresh for every share, they would pile up before the collector came.
let sieve = new Int32Array(0);
const numbers = new Int32Array(BLOCK_WORDS / 2);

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
  const sieveWords = 1 << (32 - shift - 5);
  if (sieve.length < sieveWords) sieve = new Int32Array(sieveWords);
  sieve.fill(0, 0, sieveWords);
  candidates.scan(0, candidates.count, (states, count) => {
    for (let at = 0; at < count * words; at += words) {
      const bit = quickHash(states, at, words) >>> shift;
      sieve[bit >> 5] |= 1 << bit;
    }
  });
  const isOld = new Uint8Array(candidates.count);
  file.scan(0, file.count, (states) => {
    const passed = sift(states, words, sieve, shift);
    candidates.find(states, passed, numbers);
    for (let i = 0; i < passed; i++) if (numbers[i] >= 0) isOld[numbers[i]] = 1;
  });
  return isOld;
}

/**
 * Moves the states that pass the sieve to the front, and counts them.
 * The hot loop of a search on disk: it sees every stored state once for each level.
 */
function sift(states: Int32Array, words: number, sieve: Int32Array, shift: number): number {
  let passed = 0;
  for (let at = 0; at < states.length; at += words) {
    const bit = quickHash(states, at, words) >>> shift;
    if ((sieve[bit >> 5] & (1 << bit)) !== 0) copyWords(states, at, states, passed++ * words, words);
  }
  return passed;
}

/** Good in its top bits only. */
function quickHash(states: Int32Array, at: number, words: number): number {
  let hash = Math.imul(states[at], 0x2c1b3c6d) ^ Math.imul(states[at + 1], 0x297a2d39);
  for (let i = 2; i < words; i++) hash = Math.imul(((hash << 13) | (hash >>> 19)) ^ states[at + i], 0x2c1b3c6d);
  return hash;
}
