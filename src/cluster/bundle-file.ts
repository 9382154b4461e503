import { closeSync, openSync } from 'node:fs';
import { StoreError } from '../engine/search-types.js';
import { SHARES } from '../engine/kernels/hash.js';
import type { Visit } from '../engine/shares/visited.js';
import { BLOCK_WORDS, statesIn } from '../engine/shares/words.js';
import { writeAtomically } from '../engine/store/atomic-file.js';
import { readWords, writeWords } from '../engine/store/word-io.js';

// A bundle is the output of one job: a header, stretches of states, and a pair (share, count) for each stretch.
// It appears whole or not at all, so a job may run twice.

export type AddStretch = (share: number, states: Int32Array, count: number) => void;

/** The word at which the pairs begin, in two halves, and how many there are. */
const HEADER_WORDS = 3;

export function writeBundle(path: string, words: number, fill: (add: AddStretch) => void): void {
  writeAtomically(path, (descriptor) => {
    const pairs: number[] = [];
    let end = HEADER_WORDS;
    fill((share, states, count) => {
      writeWords(descriptor, states, count * words, end);
      end += count * words;
      if (pairs.at(-2) === share) pairs[pairs.length - 1] += count;
      else pairs.push(share, count);
    });
    writeWords(descriptor, Int32Array.from(pairs), pairs.length, end);
    writeWords(descriptor, Int32Array.of(end / 2 ** 30, end % 2 ** 30, pairs.length / 2), HEADER_WORDS, 0);
  });
}

export class BundleReader {
  /** For each share, the word at which each of its stretches starts, and its count. */
  private readonly stretches = Array.from({ length: SHARES }, (): [number, number][] => []);
  private readonly descriptor: number;

  constructor(
    private readonly path: string,
    private readonly words: number,
  ) {
    this.descriptor = openSync(path, 'r');
    try {
      const [high, low, count] = this.read(HEADER_WORDS, 0);
      const pairs = this.read(2 * count, high * 2 ** 30 + low);
      for (let i = 0, start = HEADER_WORDS; i < pairs.length; start += pairs[i + 1] * words, i += 2) {
        this.stretches[pairs[i]].push([start, pairs[i + 1]]);
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  scan(share: number, visit: Visit): void {
    const most = statesIn(BLOCK_WORDS, this.words);
    for (const [start, total] of this.stretches[share]) {
      for (let done = 0; done < total; done += most) {
        const count = Math.min(most, total - done);
        visit(this.read(count * this.words, start + done * this.words), count);
      }
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private read(length: number, position: number): Int32Array {
    const into = new Int32Array(length);
    if (readWords(this.descriptor, into, length, position)) return into;
    throw new StoreError('damaged', `The store is damaged: ${this.path} is too short.`);
  }
}
