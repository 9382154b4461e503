import { now } from '../clock.js';
import { Expander, type Predecessor, type Work } from '../expander.js';
import type { Model } from '../model.js';
import { threadArenas } from '../shares/arena.js';
import { LevelReader } from '../shares/level-reader.js';
import { Outbox, type Mail } from '../shares/outbox.js';
import { Share, type Parcel, type ShareRecord, type Storage } from '../shares/share.js';
import { StateSet } from '../shares/state-set.js';
import { sum, type LevelOrder } from './crew.js';
import { Frontier, QueueReader, type Queue } from './frontier.js';

/** No call should take much longer, so that a timeout or Ctrl-C is heard. */
const SLICE_MS = 200;
const MB = 2 ** 20;
const OUTBOX_BYTES_PER_STATE = 4;
const LARGEST_OUTBOX_BYTES = 256 * MB;
const LARGEST_QUEUE_BYTES = 1024 * MB;
/** However little memory there is, so many bytes of candidates gather before a pass over the disk. */
const LEAST_CANDIDATE_BYTES = 16 * MB;

export interface RoundOrder {
  /** For the first round of a level. */
  readonly level?: LevelOrder;
  /** Whether successors are wanted. */
  readonly keep: boolean;
  /** Every thread's queue, if these have had room and receipts for all the mail of a level so far. */
  readonly queues?: readonly Queue[];
  /** One shared word, which a thread sets when its outbox is full. The others then stop too, so it need not wait. */
  readonly bell: Int32Array;
}

export interface Round {
  readonly work: Work;
  readonly isLast: boolean;
  readonly mail: Mail;
  /** Where the new states of the mail will go. */
  readonly queue?: Queue;
}

export interface Holdings {
  readonly states: number;
  readonly diskBytes: number;
  readonly givesReceipts: boolean;
  /** Time ran out, and the call must be made again. */
  readonly unfinished: boolean;
}

/** The shares that one thread owns, and all that it does with them. Arguments and results can be sent to a thread. */
export class ShareGroup {
  private shares: Share[] = [];
  private readonly expander: Expander;
  private readonly outbox: Outbox;
  private readonly frontier: Frontier;
  private outboxBytes = MB / 16;
  private wasFull = false;
  /** The bytes that the shares, the outbox and the frontier may take, and those that the shares do. */
  private allowance = 0;
  private bytes = 0;

  constructor(private readonly model: Model) {
    this.expander = new Expander(model);
    this.outbox = new Outbox(model.words);
    this.frontier = new Frontier(model.words);
  }

  /** Builds the kernels, so that no other thread need wait for that. */
  warmUp(): void {
    const set = new StateSet(this.model.words);
    set.reserve(1);
    set.clear();
    this.emptyOutbox();
  }

  adopt(storage: Storage, parcels: readonly Parcel[], allowance: number): void {
    this.shares.push(...parcels.map((parcel) => new Share(storage, parcel)));
    this.bytes = sum(this.shares, (share) => share.bytes);
    this.allowance = allowance;
  }

  handOver(isLeaving: (share: number) => boolean): Parcel[] {
    const leaving = this.shares.filter((share) => isLeaving(share.number));
    const parcels = leaving.map((share) => share.pack());
    this.shares = this.shares.filter((share) => !isLeaving(share.number));
    return parcels;
  }

  /** Brings shares from disk into memory, as far as they fit. */
  recall(): Holdings {
    return this.inSlice((share) => {
      if (share.isSpilled && this.bytes + share.bytesToRecall < this.room) this.change(share, () => share.recall());
    });
  }

  /** Takes initial states. Only while this group has every share. */
  seed(states: Int32Array, count: number): Holdings {
    let holdings;
    let posted = 0;
    do {
      this.emptyOutbox();
      posted = this.outbox.post(states, posted, count);
      this.wasFull = posted < count;
      holdings = this.absorb([this.outbox.mail]);
    } while (this.wasFull);
    return holdings;
  }

  /** Fills the outbox. */
  expand({ level, keep, queues, bell }: RoundOrder): Round {
    const { expander, outbox, frontier } = this;
    if (queues) frontier.collect(outbox);
    if (level) this.open(level, queues);
    this.emptyOutbox();
    const deadline = now() + SLICE_MS;
    const shouldPause = (): boolean => Atomics.load(bell, 0) !== 0 || now() > deadline;
    const stop = expander.run(keep ? outbox : undefined, shouldPause);
    this.wasFull = stop === 'full';
    if (this.wasFull) Atomics.store(bell, 0, 1);
    const isQueued = (level ?? queues) && this.givesReceipts;
    const queue = isQueued
      ? frontier.reserve(outbox.count, Math.min(this.allowance / 16, LARGEST_QUEUE_BYTES))
      : undefined;
    return { work: expander.work, isLast: stop === 'done', mail: outbox.mail, queue };
  }

  /** Takes its states from every thread's outbox. With a depth, they are the last of that level. */
  absorb(mails: readonly Mail[], sealDepth?: number): Holdings {
    const { room } = this;
    // One plain loop: V8 optimises each layer of calls anew, and with a thread on every core that stalls the search.
    for (const share of this.shares) {
      const before = share.bytes;
      share.absorb(mails, this.bytes < room / 2);
      if (sealDepth !== undefined && !share.isSpilled) share.seal(sealDepth);
      this.bytes += share.bytes - before;
      if (this.bytes > room) this.makeRoom();
    }
    if (sealDepth === undefined || this.givesReceipts) return this.holdings(false);
    // To seal a share that is on disk takes a pass over its file.
    return this.inSlice((share) => this.change(share, () => share.seal(sealDepth)));
  }

  predecessor(depth: number, target: Int32Array): Predecessor | undefined {
    return this.expander.predecessor(this.shares, depth, target);
  }

  save(depth: number): [number, ShareRecord][] {
    return this.shares.map((share) => [share.number, share.save(depth)]);
  }

  close(): void {
    for (const share of this.shares.splice(0)) share.close();
    this.outbox.close();
    this.frontier.close();
    threadArenas.trim();
  }

  private get room(): number {
    return this.allowance - this.outboxBytes - this.frontier.bytes;
  }

  private get givesReceipts(): boolean {
    return this.shares.every((share) => share.givesReceipts);
  }

  /** With no queues, each thread reads the level from its own shares. */
  private open({ depth, retired }: LevelOrder, queues: readonly Queue[] | undefined): void {
    const { words } = this.model;
    const own = this.frontier.turn();
    const reader = queues ? new QueueReader([own, ...queues], words) : new LevelReader(this.shares, depth, words);
    this.expander.open(reader, depth, retired);
  }

  /** The more of a level that a round covers, the more repeats of a state meet while its slot is in cache. */
  private emptyOutbox(): void {
    if (this.wasFull) {
      const most = Math.min(Math.max(2 * MB, this.allowance / 8), LARGEST_OUTBOX_BYTES);
      const deserved = Math.max(4 * MB, OUTBOX_BYTES_PER_STATE * this.holdings(false).states);
      this.outboxBytes = Math.min(4 * this.outboxBytes, deserved, most);
    }
    this.outbox.clear(this.outboxBytes);
  }

  /** Shares go to disk one by one, so the search slows by degrees. */
  private makeRoom(): void {
    for (const share of this.shares) {
      if (this.bytes <= this.room) return;
      if (!share.isSpilled) this.change(share, () => share.spill());
    }
    if (this.bytes <= Math.max(this.room, LEAST_CANDIDATE_BYTES)) return;
    const fullest = this.shares.reduce((a, b) => (b.bytes > a.bytes ? b : a));
    this.change(fullest, () => fullest.settle());
  }

  private change(share: Share, action: () => void): void {
    const before = share.bytes;
    action();
    this.bytes += share.bytes - before;
  }

  /** Does to each share something that is quick the second time, until time runs out. */
  private inSlice(action: (share: Share) => void): Holdings {
    const deadline = now() + SLICE_MS;
    for (const share of this.shares) {
      const before = this.bytes;
      action(share);
      if (this.bytes !== before && now() > deadline) return this.holdings(true);
    }
    return this.holdings(false);
  }

  private holdings(unfinished: boolean): Holdings {
    let states = 0;
    let diskBytes = 0;
    for (const share of this.shares) {
      states += share.count;
      diskBytes += share.diskBytes;
    }
    return { states, diskBytes, givesReceipts: this.givesReceipts, unfinished };
  }
}
