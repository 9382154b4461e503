import type { StateReader } from '../expander.js';
import { KernelMemory } from '../kernels/kernel-memory.js';
import type { Outbox } from '../shares/outbox.js';

/** States in a row, after a header. It can be sent to a thread without a copy. */
export type Queue = Int32Array;

/** `length` is 0 until the queue is whole. The states start on another cache line than these, which change. */
const Header = { length: 0, claimed: 1, isWhole: 2, words: 16 } as const;

/** Longer than it takes to fill a queue. Its owner may have failed. */
const PATIENCE_MS = 1000;
const LEAST_CLAIM = 16;
const MOST_CLAIM = 4096;

/**
 * The new states that one thread has made, in the order in which it made them: of the level being expanded, and of
 * the next. The shares hold the same states, but in this order neighbours are alike. So the model's branches are
 * foreseen, and the outbox knows most repeats.
 */
export class Frontier {
  private memories?: readonly [current: KernelMemory, next: KernelMemory];
  private length = 0;

  constructor(private readonly words: number) {}

  get bytes(): number {
    return this.memories ? this.memories[0].cells.byteLength + this.memories[1].cells.byteLength : 0;
  }

  /** The next level's queue with room for `count` more states, unless that would take more than `mostBytes`. */
  reserve(count: number, mostBytes: number): Queue | undefined {
    const bytes = 4 * (Header.words + (this.length + count) * this.words);
    if (bytes > mostBytes) return undefined;
    const [, next] = this.both;
    next.reserve(bytes);
    return next.cells;
  }

  /** Takes the new states from an outbox whose mail has been delivered. There must be room. */
  collect(outbox: Outbox): void {
    const { cells } = this.both[1];
    outbox.collect((states, count) => {
      cells.set(states, Header.words + this.length * this.words);
      this.length += count;
    });
  }

  /** Makes the next level the current one, and returns its queue, from which every thread may now claim states. */
  turn(): Queue {
    const [spent, whole] = this.both;
    Atomics.store(whole.cells, Header.length, this.length);
    Atomics.store(whole.cells, Header.isWhole, 1);
    Atomics.notify(whole.cells, Header.isWhole);
    this.memories = [whole, emptied(spent)];
    this.length = 0;
    return whole.cells;
  }

  close(): void {
    for (const memory of this.memories ?? []) memory.giveUp();
    this.memories = undefined;
  }

  private get both(): NonNullable<Frontier['memories']> {
    return (this.memories ??= [KernelMemory.secondHand(), emptied(KernelMemory.secondHand())]);
  }
}

function emptied(memory: KernelMemory): KernelMemory {
  memory.cells.fill(0, 0, Header.words);
  return memory;
}

/** Reads queues that other threads read too. The last stretches are short, so that all finish together. */
export class QueueReader implements StateReader {
  private current = 0;

  /** The thread's own queue comes first. It alone is sure to be whole, and this thread sees it to its end. */
  constructor(
    private readonly queues: readonly Queue[],
    private readonly words: number,
    private readonly patienceMs = PATIENCE_MS,
  ) {}

  read(): Int32Array | undefined {
    const { queues, words } = this;
    while (this.current < queues.length) {
      const queue = queues[this.current];
      // A thread that passed it by would make no states, so it would come too early at the next level as well.
      if (Atomics.load(queue, Header.isWhole) === 0) Atomics.wait(queue, Header.isWhole, 0, this.patienceMs);
      const first = Atomics.load(queue, Header.claimed);
      const left = Atomics.load(queue, Header.length) - first;
      const end = first + Math.min(left, MOST_CLAIM, Math.max(LEAST_CLAIM, Math.floor(left / queues.length)));
      if (left <= 0) this.current++;
      else if (Atomics.compareExchange(queue, Header.claimed, first, end) === first) {
        return queue.subarray(Header.words + first * words, Header.words + end * words);
      }
    }
    return undefined;
  }
}
