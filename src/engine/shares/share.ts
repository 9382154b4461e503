import { NOTHING_COMMITTED, ShareFile, type Committed } from '../store/share-file.js';
import { Fingerprinted } from './fingerprinted.js';
import { LevelIndex } from './level-index.js';
import { OnDisk } from './on-disk.js';
import { countFor, receiptFor, statesFor, type Mail } from './outbox.js';
import { InMemory, type Visit, type Visited } from './visited.js';

/** What the shares of one search have in common. */
export interface Storage {
  readonly words: number;
  /** Where their files go, if they need any. */
  readonly directory: string;
  readonly fingerprints: boolean;
}

/** A share whose states are safe in its file. */
export interface ShareRecord extends Committed {
  /** See `LevelIndex`. */
  readonly marks: readonly number[];
}

/** A share on its way to a new owner. */
export interface Parcel extends ShareRecord {
  readonly number: number;
  /** How many states are in the file, where that is more than were committed. */
  readonly filed?: number;
  /** All the states, if they were in memory. */
  readonly states?: Int32Array<ArrayBuffer>;
}

export const EMPTY_SHARE: ShareRecord = { ...NOTHING_COMMITTED, marks: [] };

/** The most that a table spends on a state: four bytes a slot, just after it has doubled. */
const TABLE_BYTES_PER_STATE = 11;

/** The states found so far whose hash falls in one share, level by level. */
export class Share {
  readonly number: number;
  readonly levels: LevelIndex;
  private readonly file: ShareFile;
  private visited: Visited;

  /** A share that comes without its states stays on disk until `recall`. */
  constructor(
    private readonly storage: Storage,
    { number, marks, count, checksum, filed, states }: Parcel,
  ) {
    this.number = number;
    this.levels = new LevelIndex(marks);
    this.file = new ShareFile(storage.directory, number, storage.words, { count, checksum }, filed);
    if (states) {
      const visited = new InMemory(this.file);
      visited.load(states, states.length / storage.words);
      this.visited = visited;
    } else {
      this.visited = new OnDisk(this.file);
    }
  }

  get count(): number {
    return this.visited.count;
  }

  get bytes(): number {
    return this.visited.bytes;
  }

  get diskBytes(): number {
    return 4 * this.storage.words * this.file.count;
  }

  get isSpilled(): boolean {
    return this.visited instanceof OnDisk;
  }

  /** Whether `absorb` tells the sender which states are new. */
  get givesReceipts(): boolean {
    return this.visited instanceof InMemory;
  }

  /** About what `recall` would take. */
  get bytesToRecall(): number {
    return this.count * (TABLE_BYTES_PER_STATE + (this.storage.fingerprints ? 8 : 4 * this.storage.words));
  }

  /** Takes its part of every mail. `isRoomy`: it may take more memory than it needs yet. */
  absorb(mails: readonly Mail[], isRoomy: boolean): void {
    const { number, visited } = this;
    if (visited instanceof InMemory) visited.growsAhead = isRoomy;
    for (const mail of mails) {
      const count = countFor(mail, number);
      if (count === 0) continue;
      const states = statesFor(mail, number);
      if (visited instanceof InMemory) visited.add(states, count, undefined, receiptFor(mail, number));
      else visited.add(states, count);
    }
  }

  /** Takes states that someone else has found to be new. Only for a share that is spilled. */
  append(states: Int32Array, count: number): void {
    this.file.append(states, count);
  }

  /** Decides which of the waiting candidates are new. */
  settle(): void {
    if (this.isSpilled) this.visited.flush();
  }

  /** What came since the last seal is level `depth`. */
  seal(depth: number): void {
    this.settle();
    this.levels.seal(depth, this.count);
  }

  scan(first: number, end: number, visit: Visit): void {
    this.visited.scan(first, end, visit);
  }

  spill(): void {
    this.visited.flush();
    this.visited.clear();
    this.visited = new OnDisk(this.file);
  }

  /** The reverse of `spill`, between levels. */
  recall(): void {
    const visited = this.storage.fingerprints ? new Fingerprinted(this.file) : new InMemory(this.file);
    try {
      this.file.scan(0, this.file.count, (states, count) => visited.load(states, count));
    } catch (error) {
      visited.clear();
      throw error;
    }
    this.visited = visited;
  }

  /** Makes the levels down to `depth` durable. */
  save(depth: number): ShareRecord {
    if (!this.isSpilled) this.visited.flush();
    return { ...this.file.commit(this.levels.countTo(depth)), marks: this.levels.marksTo(depth) };
  }

  /** Gives the share up, between levels. */
  pack(): Parcel {
    const { number, file, visited } = this;
    const parcel = { number, ...file.committed, filed: file.count, marks: this.levels.marksTo(Infinity) };
    const states = visited instanceof InMemory ? new Int32Array(this.count * file.words) : undefined;
    if (states) this.copy(0, this.count, states, 0);
    this.close();
    return { ...parcel, states };
  }

  /** Copies the states numbered from `first` up to `end` to word `to`. */
  copy(first: number, end: number, into: Int32Array, to: number): void {
    this.scan(first, end, (states) => {
      into.set(states, to);
      to += states.length;
    });
  }

  /** A share that is spilled can still be used, and opens its file again. */
  close(): void {
    this.visited.clear();
    this.file.close();
  }
}
