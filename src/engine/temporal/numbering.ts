import { asInterruption } from '../failure.js';
import { threadArenas } from '../shares/arena.js';
import { StateSet } from '../shares/state-set.js';
import { Stopped, type Budget } from './budget.js';
import { NOWHERE } from './graph.js';

/** Numbers keys of `width` words from 0, in the order in which they first come. It must be closed. */
export class Numbering {
  size = 0;
  /** No new key is taken once there are this many. */
  capacity = Infinity;
  /** Whether one was turned away for that reason. */
  overflowed = false;
  /** The keys, in order. They outlast the set. */
  keys: Int32Array;
  private readonly set: StateSet;
  private charged = 0;
  /** The keys of a batch that are not skipped, padded to the set's width. */
  private gathered = new Int32Array(0);
  private numbers = new Int32Array(0);

  constructor(
    readonly width: number,
    private readonly budget: Budget,
    private readonly expected = 16,
    private readonly arenas = threadArenas,
  ) {
    this.keys = budget.allocate(Int32Array, expected * width);
    this.set = new StateSet(Math.max(2, width + (width % 2)), arenas);
  }

  /**
   * The number of each key of a batch. One that is turned away, or has a negative entry in `skip`, gets `NOWHERE`.
   * The result is reused.
   */
  number(batch: Int32Array, count: number, skip?: Int32Array): Int32Array {
    if (count > this.numbers.length) {
      this.numbers = new Int32Array(2 * count);
      this.gathered = new Int32Array(2 * count * this.set.words);
    }
    if (!skip && this.width === this.set.words) return this.lookUp(batch, count);
    let kept = this.gather(batch, count, skip);
    const numbers = this.lookUp(this.gathered, kept);
    for (let i = count - 1; skip && i >= 0; i--) numbers[i] = skip[i] < 0 ? NOWHERE : numbers[--kept];
    return numbers;
  }

  /** Gives up all but the keys. */
  close(): void {
    this.set.clear();
    this.charge(0);
    this.arenas.trim();
  }

  private gather(batch: Int32Array, count: number, skip: Int32Array | undefined): number {
    const { width, gathered } = this;
    const { words } = this.set;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      if (skip && skip[i] < 0) continue;
      copyKey(batch, i * width, gathered, words * kept++, width);
    }
    return kept;
  }

  private lookUp(keys: Int32Array, count: number): Int32Array {
    const { set, numbers } = this;
    this.reserve(Math.max(this.expected, set.count + count));
    for (let done = 0; done < count;) {
      const room = Math.min(count - done, this.capacity - set.count);
      const [rest, results] = [keys.subarray(done * set.words), numbers.subarray(done)];
      if (room > 0) set.add(rest, room, results);
      else set.find(rest, count - done, results);
      done = room > 0 ? done + room : count;
    }
    if (set.count >= this.capacity) this.overflowed ||= numbers.subarray(0, count).includes(NOWHERE);
    this.keepNewKeys();
    return numbers;
  }

  private keepNewKeys(): void {
    const { set, width } = this;
    const keys = (this.keys = this.budget.grow(this.keys, set.count * width));
    set.scan(this.size, set.count, (fresh, count) => {
      if (width === set.words) keys.set(fresh, this.size * width);
      else for (let i = 0; i < count; i++) copyKey(fresh, i * set.words, keys, (this.size + i) * width, width);
      this.size += count;
    });
  }

  private reserve(total: number): void {
    this.charge(this.set.bytesFor(total));
    try {
      this.set.reserve(total);
    } catch (error) {
      throw asInterruption(error) ? new Stopped('memory') : error;
    }
  }

  private charge(bytes: number): void {
    this.budget.charge(bytes - this.charged);
    this.charged = bytes;
  }
}

function copyKey(from: Int32Array, at: number, into: Int32Array, to: number, width: number): void {
  for (let w = 0; w < width; w++) into[to + w] = from[at + w];
}
