import { SHARES } from '../kernels/hash.js';
import { KernelMemory } from '../kernels/kernel-memory.js';
import { compilePostKernel, type PostKernel } from '../kernels/post-kernel.js';
import { statesIn } from './words.js';

const LINE_WORDS = 16;
const INPUT_WORDS = 1 << 12;
const LARGEST_SPARE_BYTES = 2 ** 23;

/** The collector is slow to free shared memory, so one search after another uses the same. */
let spare: KernelMemory | undefined;

/** What an outbox holds, in a form that can be sent to a thread without a copy. */
export interface Mail {
  /** A count for each share comes first. */
  readonly cells: Int32Array;
  readonly firstRegion: number;
  readonly regionWords: number;
}

export function countFor({ cells }: Mail, share: number): number {
  return cells[share];
}

export function statesFor({ cells, firstRegion, regionWords }: Mail, share: number): Int32Array {
  return cells.subarray(firstRegion + share * regionWords, firstRegion + (share + 1) * regionWords);
}

/**
 * Successors sorted by share. The thread that owns a share reads that region of every thread's outbox.
 * Sorting pays on one thread too: a share is small enough to stay in cache while its states go in.
 */
export class Outbox {
  private open?: { readonly memory: KernelMemory; readonly kernel: PostKernel };
  private readonly batch: number;
  private readonly firstRegion: number;
  private regionWords = 0;
  /** In states, for each region. */
  private capacity = 0;

  constructor(private readonly words: number) {
    this.batch = statesIn(INPUT_WORDS, words);
    this.firstRegion = SHARES + Math.max(INPUT_WORDS, words);
  }

  get mail(): Mail {
    return { cells: this.parts.memory.cells, firstRegion: this.firstRegion, regionWords: this.regionWords };
  }

  /** Empties it, and makes it about so large. */
  clear(bytes: number): void {
    const capacity = statesIn(bytes / 4 / SHARES, this.words);
    // An odd number of cache lines, so that the regions do not compete for the same cache sets.
    const regionWords = (Math.ceil((capacity * this.words) / LINE_WORDS) | 1) * LINE_WORDS;
    const { memory } = this.parts;
    memory.reserve(4 * (this.firstRegion + SHARES * regionWords));
    memory.cells.fill(0, 0, SHARES);
    this.capacity = capacity;
    this.regionWords = regionWords;
  }

  /** Posts the states from `first` up to `end`, and returns the first for which there was no room, or `end`. */
  post(states: Int32Array, first: number, end: number): number {
    const { words, firstRegion, regionWords, capacity } = this;
    const { memory, kernel } = this.parts;
    while (first < end) {
      const count = Math.min(this.batch, end - first);
      memory.cells.set(states.subarray(first * words, (first + count) * words), SHARES);
      const posted = kernel.post(4 * SHARES, count, 4 * firstRegion, 4 * regionWords, capacity);
      first += posted;
      if (posted < count) break;
    }
    return first;
  }

  /** Gives up its memory. */
  close(): void {
    if (this.open && this.open.memory.cells.byteLength <= LARGEST_SPARE_BYTES) spare = this.open.memory;
    this.open = undefined;
  }

  private get parts(): NonNullable<Outbox['open']> {
    if (this.open) return this.open;
    const memory = spare ?? new KernelMemory();
    spare = undefined;
    return (this.open = { memory, kernel: memory.instantiate<PostKernel>(compilePostKernel(4 * this.words)) });
  }
}
