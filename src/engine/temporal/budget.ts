import { setImmediate } from 'node:timers/promises';
import { release } from '../shares/release.js';

/** The work was given up, so there is no verdict. */
export class Stopped extends Error {
  constructor(readonly reason: 'memory' | 'timeout' | 'interrupted' | 'limit') {
    super(reason);
  }
}

export interface BudgetOptions {
  /** In bytes. */
  readonly memory?: number;
  /** As `Date.now()` counts. */
  readonly deadline?: number;
  readonly signal?: AbortSignal;
  /** Called a few times a second. */
  readonly onPause?: () => void;
}

export type Column = Int32Array | Uint32Array | Uint16Array | Uint8Array;

export interface ColumnType<T extends Column> {
  new (length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** Node 20 has no longer typed array, and an index into one must fit a word. */
const MAX_LENGTH = 2 ** 32 - 2;
/** Smaller columns are left to the collector. */
const LARGE_BYTES = 2 ** 18;
const PAUSE_EVERY_MS = 100;

/** The memory and the time that the work may take. Every large array comes from here. */
export class Budget {
  bytes = 0;
  private lastScratch: Int32Array = new Int32Array(0);
  private lastPause = Date.now();

  constructor(private readonly options: BudgetOptions = {}) {}

  allocate<T extends Column>(type: ColumnType<T>, length: number): T {
    if (length > this.room(type)) throw new Stopped('memory');
    try {
      const column = new type(length);
      this.bytes += column.byteLength;
      return column;
    } catch (error) {
      throw error instanceof RangeError ? new Stopped('memory') : error;
    }
  }

  /** Words that hold anything at first, and are good until the next call. Fresh memory is slow to touch. */
  scratch(length: number): Int32Array {
    if (length <= this.lastScratch.length) this.charge(this.lastScratch.byteLength);
    else this.lastScratch = this.allocate(Int32Array, length);
    return this.lastScratch.subarray(0, length);
  }

  /** Counts memory that is held elsewhere. A negative amount gives it back. */
  charge(bytes: number): void {
    if (bytes > 0 && this.bytes + bytes > (this.options.memory ?? Infinity)) throw new Stopped('memory');
    this.bytes += bytes;
  }

  /** The column must not be used again. */
  release(column: Column): void {
    this.bytes -= column.byteLength;
    if (column.byteLength >= LARGE_BYTES) release(column.buffer as ArrayBuffer);
  }

  /** The column itself if it is long enough, or else a longer copy, in which case it is released. */
  grow<T extends Column>(column: T, length: number): T {
    if (length <= column.length) return column;
    const type = column.constructor as ColumnType<T>;
    const longer = this.allocate(type, Math.max(length, Math.min(Math.ceil(length * 1.5), this.room(type))));
    longer.set(column);
    this.release(column);
    return longer;
  }

  /** Releases all that `work` allocates, once it is over. */
  async scope<T>(work: () => Promise<T>): Promise<T> {
    const before = this.bytes;
    try {
      return await work();
    } finally {
      this.bytes = before;
    }
  }

  /** Long loops call this often. It lets signals and timers in, and throws `Stopped` when it is time to stop. */
  async pause(): Promise<void> {
    const now = Date.now();
    if (now - this.lastPause >= PAUSE_EVERY_MS) {
      this.lastPause = now;
      this.options.onPause?.();
      await setImmediate();
    }
    if (this.options.signal?.aborted) throw new Stopped('interrupted');
    if (now >= (this.options.deadline ?? Infinity)) throw new Stopped('timeout');
  }

  private room(type: ColumnType<Column>): number {
    return Math.min(MAX_LENGTH, Math.floor(((this.options.memory ?? Infinity) - this.bytes) / type.BYTES_PER_ELEMENT));
  }
}
