import type { ShareFile } from '../store/share-file.js';
import { StateSet } from './state-set.js';

export type Visit = (states: Int32Array, count: number) => void;

/** A way to remember the states of one share, numbered in order of arrival. */
export interface Visited {
  /** The states known to be distinct. */
  readonly count: number;
  /** Of memory. */
  readonly bytes: number;
  /** They may not count before `flush`. */
  add(states: Int32Array, count: number): void;
  scan(first: number, end: number, visit: Visit): void;
  /** Brings the share's file up to date. */
  flush(): void;
  /** Frees the memory. */
  clear(): void;
}

/** Everything is in memory. The file holds what checkpoints have put there. */
export class InMemory extends StateSet implements Visited {
  constructor(private readonly file: ShareFile) {
    super(file.words);
  }

  load(states: Int32Array, count: number): void {
    this.add(states, count);
  }

  flush(): void {
    this.scan(this.file.count, this.count, (states, count) => this.file.append(states, count));
  }
}
