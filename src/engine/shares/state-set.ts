import { BUCKET_BYTES, BUCKET_SLOTS, geometryOf, Scratch, type Geometry } from '../kernels/geometry.js';
import type { SetKernel } from '../kernels/set-kernel.js';
import { threadArenas, type Arena } from './arena.js';

const MAX_LOAD = 0.8;
/** A table that is smaller than this grows fourfold. */
const LARGE_BUCKET_BITS = 8;

/**
 * An exact set of states, numbered in order of arrival. Each state is stored once, and a hash table holds its number
 * beside a few bits of its hash. Both lie in pages of an arena, which the set holds until it is cleared.
 */
export class StateSet {
  count = 0;
  /** Whether it takes pages before it needs them, to grow less often. Until they are used, they cost only addresses. */
  growsAhead = false;
  private readonly geometry: Geometry;
  private arena?: Arena;
  private statePages: number[] = [];
  private tablePages: number[] = [];
  private bucketBits = 0;
  /** How many states the pages have room for. */
  private capacity = 0;

  constructor(
    readonly words: number,
    private readonly arenas = threadArenas,
  ) {
    this.geometry = geometryOf(words);
  }

  get bytes(): number {
    return (this.statePages.length + this.tablePages.length) * this.geometry.pageBytes;
  }

  /** Adds the first `count` states. If asked, it writes their numbers, and for each a 1 if it was new or else a 0. */
  add(states: Int32Array, count: number, numbers?: Int32Array, wasNew?: Uint8Array): void {
    for (let done = 0; done < count; done += this.geometry.batch) {
      const size = Math.min(this.geometry.batch, count - done);
      const arena = this.reserve(this.count + size);
      this.count = this.feed(arena, states, done, size).add(this.bucketBits, size, this.count);
      numbers?.set(numbersIn(arena, size), done);
      wasNew?.set(arena.memory.bytes.subarray(Scratch.wasNew, Scratch.wasNew + size), done);
    }
  }

  /** Writes the number of each of the first `count` states, or −1. */
  find(states: Int32Array, count: number, numbers: Int32Array): void {
    const { arena } = this;
    if (!arena) return void numbers.fill(-1, 0, count);
    for (let done = 0; done < count; done += this.geometry.batch) {
      const size = Math.min(this.geometry.batch, count - done);
      this.feed(arena, states, done, size).find(this.bucketBits, size);
      numbers.set(numbersIn(arena, size), done);
    }
  }

  /** Shows the states numbered from `first` up to `end`, a stretch at a time and without copying. */
  scan(first: number, end: number, visit: (states: Int32Array, count: number) => void): void {
    const { words, arena } = this;
    const { statesPerPage } = this.geometry;
    while (arena && first < end) {
      const offset = first % statesPerPage;
      const count = Math.min(end - first, statesPerPage - offset);
      const start = (this.statePages[(first - offset) / statesPerPage] >>> 2) + offset * words;
      visit(arena.memory.cells.subarray(start, start + count * words), count);
      first += count;
    }
  }

  /** What `bytes` will be once there is room for `total` states. */
  bytesFor(total: number): number {
    if (total <= this.capacity) return this.bytes;
    const { forTable, forStates } = this.planFor(total);
    return (forTable + forStates) * this.geometry.pageBytes;
  }

  /** Makes room for `total` states, in another arena if this one is full. If that fails, the set is as it was. */
  reserve(total: number): Arena {
    return this.arena && total <= this.capacity ? this.arena : this.grow(total);
  }

  /** Empties the set and frees its pages. */
  clear(): void {
    this.leaveArena();
    this.count = 0;
  }

  private grow(total: number): Arena {
    const { pageBytes, statesPerPage } = this.geometry;
    const { bucketBits, forTable, forStates } = this.planFor(total);
    const more = forTable + forStates - this.tablePages.length - this.statePages.length;
    const stays = this.arena && this.arena.freePages >= more ? this.arena : undefined;
    const arena = stays ?? this.arenas.withRoom(pageBytes, forTable + forStates);
    const pages = arena.take(stays ? more : forTable + forStates);
    if (!stays) this.moveTo(arena, pages.splice(0, this.statePages.length));
    // The table is written all over at once, so it gets the pages that have been used before.
    this.tablePages = this.tablePages.concat(pages.splice(0, forTable - this.tablePages.length));
    this.statePages = this.statePages.concat(pages);
    this.capacity = Math.min(forStates * statesPerPage, statesFor(bucketBits));
    arena.selected = undefined;
    if (bucketBits !== this.bucketBits) this.select(arena).index(bucketBits, this.count);
    this.bucketBits = bucketBits;
    return arena;
  }

  private feed(arena: Arena, states: Int32Array, first: number, count: number): SetKernel {
    arena.memory.cells.set(states.subarray(first * this.words, (first + count) * this.words), Scratch.input / 4);
    return this.select(arena);
  }

  private select(arena: Arena): SetKernel {
    if (arena.selected !== this) {
      arena.memory.cells.set(this.tablePages, Scratch.tablePages / 4);
      arena.memory.cells.set(this.statePages, Scratch.statePages / 4);
      arena.selected = this;
    }
    return arena.kernelFor(this.geometry);
  }

  /** The size of the table, and the pages needed. */
  private planFor(total: number): { bucketBits: number; forTable: number; forStates: number } {
    const { pageBytes, statesPerPage } = this.geometry;
    let bucketBits = Math.max(2, this.bucketBits);
    while (total > statesFor(bucketBits)) bucketBits += bucketBits < LARGE_BUCKET_BITS ? 2 : 1;
    const forTable = Math.max(1, (2 ** bucketBits * BUCKET_BYTES) / pageBytes);
    const states = this.growsAhead ? Math.min(2 * total, statesFor(bucketBits)) : total;
    return { bucketBits, forTable, forStates: Math.max(1, this.statePages.length, Math.ceil(states / statesPerPage)) };
  }

  private moveTo(arena: Arena, statePages: number[]): void {
    let next = 0;
    this.scan(0, this.count, (states) => arena.memory.cells.set(states, statePages[next++] >>> 2));
    this.leaveArena();
    this.arena = arena;
    this.statePages = statePages;
  }

  private leaveArena(): void {
    this.arena?.give(this.tablePages.splice(0));
    this.arena?.give(this.statePages.splice(0));
    this.arena = undefined;
    this.bucketBits = this.capacity = 0;
  }
}

function statesFor(bucketBits: number): number {
  return Math.floor(2 ** bucketBits * BUCKET_SLOTS * MAX_LOAD);
}

function numbersIn(arena: Arena, count: number): Int32Array {
  return arena.memory.cells.subarray(Scratch.numbers / 4, Scratch.numbers / 4 + count);
}
