import { SHARES } from '../kernels/hash.js';
import { KernelMemory } from '../kernels/kernel-memory.js';
import {
  compilePostKernel,
  Post,
  postGeometryOf,
  wholeLines,
  type PostGeometry,
  type PostKernel,
} from '../kernels/post-kernel.js';
import type { Visit } from './visited.js';

/** Beside its words, a state in an outbox takes a byte of the receipt and one of the log. */
const EXTRA_BYTES = 2;

/** What an outbox holds, in a form that can be sent to a thread without a copy. */
export interface Mail {
  readonly cells: Int32Array;
  /** The same memory. */
  readonly bytes: Uint8Array;
  readonly firstRegion: number;
  readonly regionWords: number;
  /** Where in a region the states end and the receipt begins. */
  readonly receiptAt: number;
}

export function countFor({ cells }: Mail, share: number): number {
  return cells[Post.counts / 4 + share];
}

export function statesFor({ cells, firstRegion, regionWords, receiptAt }: Mail, share: number): Int32Array {
  const start = firstRegion + share * regionWords;
  return cells.subarray(start, start + receiptAt);
}

/** Where a share is to write a byte for each of its states: 1 if it was new, and else 0. */
export function receiptFor({ bytes, firstRegion, regionWords, receiptAt }: Mail, share: number): Uint8Array {
  const start = firstRegion + share * regionWords;
  return bytes.subarray(4 * (start + receiptAt), 4 * (start + regionWords));
}

/**
 * Successors sorted by share. The thread that owns a share reads that region of every thread's outbox.
 * Sorting pays on one thread too: a share is small enough to stay in cache while its states go in.
 *
 * It drops a state that it remembers having posted, so until it is closed, all its mail must be delivered.
 */
export class Outbox {
  private open?: { readonly memory: KernelMemory; readonly kernel: PostKernel };
  private readonly geometry: PostGeometry;
  private regionBytes = 0;
  /** In states, for each region. */
  private capacity = 0;

  constructor(private readonly words: number) {
    this.geometry = postGeometryOf(words);
  }

  get mail(): Mail {
    const { cells, bytes } = this.parts.memory;
    const receiptAt = this.capacity * this.words;
    return { cells, bytes, firstRegion: this.geometry.regions / 4, regionWords: this.regionBytes / 4, receiptAt };
  }

  /** How many states it holds. */
  get count(): number {
    return this.parts.memory.cells[Post.total / 4];
  }

  /** Empties it, and makes it about so large. */
  clear(bytes: number): void {
    const { stateBytes, regions } = this.geometry;
    const capacity = Math.max(1, Math.floor(bytes / SHARES / (stateBytes + EXTRA_BYTES)));
    // An odd number of cache lines, so that the regions do not compete for the same cache sets.
    const regionBytes = wholeLines(capacity * (stateBytes + 1)) | wholeLines(1);
    const { memory } = this.parts;
    memory.reserve(regions + SHARES * (regionBytes + capacity));
    memory.cells.fill(0, 0, Post.total / 4 + 1);
    this.capacity = capacity;
    this.regionBytes = regionBytes;
  }

  /** Posts the states from `first` up to `end`, and returns the first for which there was no room, or `end`. */
  post(states: Int32Array, first: number, end: number): number {
    const { words } = this;
    const { memory, kernel } = this.parts;
    while (first < end) {
      const count = Math.min(this.geometry.batch, end - first);
      memory.cells.set(states.subarray(first * words, (first + count) * words), Post.batch / 4);
      const refused = kernel.post(this.regionBytes, this.capacity, kernel.sift(count));
      if (refused >= 0) {
        // The rest of the batch counts as recent by now, and would be dropped when it comes again.
        kernel.forget();
        return first + refused;
      }
      first += count;
    }
    return first;
  }

  /** Shows the states that proved new, in the order of posting. Once only, and every share must have given a receipt. */
  collect(visit: Visit): void {
    const { memory, kernel } = this.parts;
    const { batch } = this.geometry;
    for (let first = 0, total = this.count; first < total; first += batch) {
      const count = kernel.collect(this.regionBytes, this.capacity, first, Math.min(batch, total - first));
      visit(memory.cells.subarray(Post.batch / 4, Post.batch / 4 + count * this.words), count);
    }
  }

  /** Gives up its memory. */
  close(): void {
    this.open?.memory.giveUp();
    this.open = undefined;
  }

  private get parts(): NonNullable<Outbox['open']> {
    if (this.open) return this.open;
    const memory = KernelMemory.secondHand();
    memory.reserve(this.geometry.regions);
    const kernel = memory.instantiate<PostKernel>(compilePostKernel(this.geometry));
    kernel.forget();
    return (this.open = { memory, kernel });
  }
}
