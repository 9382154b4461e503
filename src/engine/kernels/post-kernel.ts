import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { ModuleBuilder } from '../../wasm/module-builder.js';
import * as t from '../../wasm/term.js';
import { hashOf, SHARES, shareOf } from './hash.js';
import { copyState, differ } from './states.js';

const KB = 2 ** 10;
/** Leaves room in the processor's second cache for the model and the regions. */
const RECENT_BYTES = 256 * KB;
const BATCH_BYTES = 64 * KB;

/** Where things lie in an outbox's memory, as byte addresses. The first two are lists with a word for each share. */
export const Post = {
  counts: 0,
  collected: 4 * SHARES,
  /** How many states the regions hold together. */
  total: 8 * SHARES,
  /** For each state of the batch that is not recent, a word: where it lies in the batch, and in the low byte its share. */
  list: 16 * SHARES,
  /** States on their way in or out. */
  batch: 16 * SHARES + BATCH_BYTES / 2,
} as const;

export interface PostGeometry {
  readonly stateBytes: number;
  readonly batch: number;
  /** A table of the states posted last, one for each value of a few bits of the hash. */
  readonly recent: number;
  readonly recentBits: number;
  readonly regions: number;
}

export function postGeometryOf(words: number): PostGeometry {
  const stateBytes = 4 * words;
  const batch = Math.ceil(BATCH_BYTES / stateBytes);
  const recent = Post.batch + wholeLines(batch * stateBytes);
  const recentBits = Math.max(1, Math.floor(Math.log2(RECENT_BYTES / stateBytes)));
  return { stateBytes, batch, recent, recentBits, regions: recent + wholeLines(2 ** recentBits * stateBytes) };
}

export const wholeLines = (bytes: number): number => 64 * Math.ceil(bytes / 64);

/**
 * The inner loops of an `Outbox`. Each share has a region with room for `capacity` states, and then for a receipt
 * with a byte for each. After the regions comes the log: for each state in the order of posting, a byte that
 * names its share.
 */
export interface PostKernel {
  /** Empties the table of recent states. */
  forget(): void;
  /** Lists the states of the batch that are not recent, and makes them so. Returns how many those are. */
  sift(count: number): number;
  /** Moves the listed states to the regions. Returns the place in the batch of the first that finds no room, or −1. */
  post(regionBytes: number, capacity: number, listed: number): number;
  /** Goes through a stretch of the log, and puts the states that were new in the batch. Returns how many those are. */
  collect(regionBytes: number, capacity: number, first: number, count: number): number;
}

export function compilePostKernel(geometry: PostGeometry): WebAssembly.Module {
  const module = new ModuleBuilder('shared');
  const define = (name: keyof PostKernel, arity: number, result?: 'i32'): PostCode =>
    new PostCode(module.addExported(name, arity, result), geometry);
  define('forget', 0).forget();
  define('sift', 1, 'i32').sift();
  define('post', 3, 'i32').post();
  define('collect', 4, 'i32').collect();
  return new WebAssembly.Module(module.build());
}

/** Whether a state is recent or new is a toss-up, so these loops copy it either way and do not branch. */
class PostCode {
  constructor(
    private readonly fn: FunctionBuilder,
    private readonly geometry: PostGeometry,
  ) {}

  /** Any pattern may be a state, so the entry where all zeros belong gets one that belongs elsewhere. */
  forget(): void {
    const { fn } = this;
    const { recent, regions, stateBytes } = this.geometry;
    fn.clearBytes(t.i32(recent), regions - recent);
    const entry = this.entryFor(hashOf(fn, t.i32(recent), stateBytes));
    fn.loop((again) => {
      fn.store(entry, 0, t.add(t.load('i32', entry), 1));
      fn.jumpIf(t.eq(this.entryFor(hashOf(fn, entry, stateBytes)), entry), again);
    });
  }

  sift(): void {
    const { fn } = this;
    const { stateBytes } = this.geometry;
    const listed = fn.register(t.i32(0));
    fn.repeat(fn.arguments[0], (i) => {
      const offset = fn.pin(t.mul(i, stateBytes));
      const state = t.add(offset, Post.batch);
      const hash = fn.pin(hashOf(fn, state, stateBytes));
      const entry = this.entryFor(hash);
      const isKept = fn.pin(differ(fn, entry, state, stateBytes));
      copyState(fn, entry, state, stateBytes);
      fn.store(t.shl(listed, 2), Post.list, t.or(t.shl(offset, 8), shareOf(hash)));
      fn.set(listed, t.add(listed, isKept));
    });
    fn.return(listed);
  }

  post(): void {
    const { fn } = this;
    const { stateBytes } = this.geometry;
    const [, capacity, listed] = fn.arguments;
    const total = fn.pin(t.load('i32', t.i32(Post.total)));
    const log = fn.pin(t.add(this.region(t.i32(SHARES)), total));
    fn.repeat(listed, (i) => {
      const item = fn.pin(t.load('i32', t.shl(i, 2), Post.list));
      const [offset, share] = [fn.pin(t.shr(item, 8)), fn.pin(t.and(item, 0xff))];
      const filled = fn.pin(t.load('i32', t.shl(share, 2), Post.counts));
      fn.when(t.eq(filled, capacity), () => {
        fn.store(t.i32(Post.total), 0, t.add(total, i));
        fn.return(t.quotientUnsigned(offset, stateBytes));
      });
      fn.store(t.shl(share, 2), Post.counts, t.add(filled, 1));
      fn.storeByte(t.add(log, i), share);
      const target = fn.pin(t.add(this.region(share), t.mul(filled, stateBytes)));
      copyState(fn, target, t.add(offset, Post.batch), stateBytes);
    });
    fn.store(t.i32(Post.total), 0, t.add(total, listed));
    fn.return(t.i32(-1));
  }

  collect(): void {
    const { fn } = this;
    const { stateBytes } = this.geometry;
    const [, capacity, first, count] = fn.arguments;
    const log = fn.pin(t.add(this.region(t.i32(SHARES)), first));
    const receiptAt = fn.pin(t.mul(capacity, stateBytes));
    const kept = fn.register(t.i32(0));
    fn.repeat(count, (i) => {
      const share = fn.pin(t.loadByte(t.add(log, i)));
      const [region, cell] = [this.region(share), fn.pin(t.shl(share, 2))];
      const place = fn.pin(t.load('i32', cell, Post.collected));
      const isNew = fn.pin(t.loadByte(t.add(t.add(region, receiptAt), place)));
      copyState(fn, this.inBatch(kept), fn.pin(t.add(region, t.mul(place, stateBytes))), stateBytes);
      fn.store(cell, Post.collected, t.add(place, 1));
      fn.set(kept, t.add(kept, isNew));
    });
    fn.return(kept);
  }

  private inBatch(i: t.Term): t.Term {
    return this.fn.pin(t.add(t.mul(i, this.geometry.stateBytes), Post.batch));
  }

  private region(share: t.Term): t.Term {
    return this.fn.pin(t.add(t.mul(share, this.fn.arguments[0]), this.geometry.regions));
  }

  private entryFor(hash: t.Term): t.Term {
    const { recent, recentBits, stateBytes } = this.geometry;
    return this.fn.pin(t.add(t.mul(t.toI32(t.shr(hash, 64 - recentBits)), stateBytes), recent));
  }
}
