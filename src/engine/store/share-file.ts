import { closeSync, constants, fdatasyncSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { StoreError } from '../search-types.js';
import { fingerprint } from '../shares/fingerprint.js';
import { BLOCK_WORDS, statesIn } from '../shares/words.js';
import { readWords, writeWords } from './word-io.js';

/** The first `count` states of a file, which are on disk for good. */
export interface Committed {
  readonly count: number;
  readonly checksum: readonly [number, number];
}

export const NOTHING_COMMITTED: Committed = { count: 0, checksum: [0, 0] };

/** One for each thread: no scan starts inside another. */
let block = new Int32Array(0);

/**
 * The states of one share, level after level, as bare words. States are only ever added past those that count,
 * so a crash cannot harm what a checkpoint relies on. The file is made when it is first written.
 */
export class ShareFile {
  private descriptor?: number;

  constructor(
    private readonly directory: string,
    private readonly share: number,
    readonly words: number,
    public committed = NOTHING_COMMITTED,
    public count = committed.count,
  ) {}

  get path(): string {
    return join(this.directory, `${String(this.share).padStart(3, '0')}.states`);
  }

  append(states: Int32Array, count: number): void {
    if (count === 0) return;
    writeWords(this.open(constants.O_CREAT), states, count * this.words, this.count * this.words);
    this.count += count;
  }

  /** Shows the states numbered from `first` up to `end`, a block at a time. */
  scan(first: number, end: number, visit: (states: Int32Array, count: number) => void): void {
    const { words } = this;
    const most = statesIn(BLOCK_WORDS, words);
    if (block.length < most * words) block = new Int32Array(most * words);
    for (; first < end; first += most) {
      const count = Math.min(most, end - first);
      if (!readWords(this.open(0), block, count * words, first * words)) throw this.damage('is too short');
      visit(block.subarray(0, count * words), count);
    }
  }

  /** Makes the first `count` states durable. */
  commit(count: number): Committed {
    if (count > this.committed.count) {
      const extended = this.extend(this.committed, count);
      fdatasyncSync(this.open(0));
      this.committed = extended;
    }
    return this.committed;
  }

  /** Throws unless the file holds what was committed. */
  verify(): void {
    const { checksum } = this.extend(NOTHING_COMMITTED, this.committed.count);
    if (checksum.some((half, i) => half !== this.committed.checksum[i])) throw this.damage('fails its checksum');
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private extend(known: Committed, end: number): Committed {
    const sum = Int32Array.from(known.checksum);
    const print = new Int32Array(2);
    this.scan(known.count, end, (states, count) => {
      for (let i = 0; i < count; i++) {
        fingerprint(states, i * this.words, this.words, print, 0);
        sum[0] = Math.imul(sum[0], 0x01000193) + print[0];
        sum[1] = Math.imul(sum[1], 0x01000193) + print[1];
      }
    });
    return { count: end, checksum: [sum[0], sum[1]] };
  }

  private open(flags: number): number {
    if (this.descriptor !== undefined) return this.descriptor;
    if (flags & constants.O_CREAT) mkdirSync(this.directory, { recursive: true });
    try {
      return (this.descriptor = openSync(this.path, constants.O_RDWR | flags));
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'ENOENT' ? this.damage('is missing') : error;
    }
  }

  private damage(what: string): StoreError {
    return new StoreError('damaged', `The store is damaged: ${this.path} ${what}.`);
  }
}
