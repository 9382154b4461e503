import type { ShareFile } from '../store/share-file.js';
import { drainNew } from './sieve.js';
import { StateSet } from './state-set.js';
import type { Visit, Visited } from './visited.js';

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

  add(states: Int32Array, count: number): void {
    this.candidates.add(states, count);
  }

  scan(first: number, end: number, visit: Visit): void {
    this.file.scan(first, end, visit);
  }

  flush(): void {
    drainNew(this.candidates, this.file, (states, count) => this.file.append(states, count));
  }

  clear(): void {
    this.candidates.clear();
  }
}
