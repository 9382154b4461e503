import { Expander, type Predecessor, type Work } from '../expander.js';
import type { Model } from '../model.js';
import { threadArenas } from '../shares/arena.js';
import { countFor, Outbox, type Mail } from '../shares/outbox.js';
import { Share, type Parcel, type ShareRecord, type Storage } from '../shares/share.js';
import { sum, type LevelOrder } from './crew.js';

/** No call should take much longer, so that a timeout or Ctrl-C is heard. */
const SLICE_MS = 200;
const MB = 2 ** 20;
const OUTBOX_BYTES_PER_STATE = 4;
const LARGEST_OUTBOX_BYTES = 256 * MB;
/** However little memory there is, so many bytes of candidates gather before a pass over the disk. */
const LEAST_CANDIDATE_BYTES = 16 * MB;

export interface Round {
  readonly work: Work;
  readonly isLast: boolean;
  readonly mail: Mail;
}

export interface Holdings {
  readonly states: number;
  readonly diskBytes: number;
  /** Time ran out, and the call must be made again. */
  readonly unfinished: boolean;
}

/** The shares that one thread owns, and all that it does with them. Arguments and results can be sent to a thread. */
export class ShareGroup {
  private shares: Share[] = [];
  private readonly expander: Expander;
  private readonly outbox: Outbox;
  private outboxBytes = MB / 16;
  private wasFull = false;
  /** The bytes that the shares and the outbox may take, and those that the shares do. */
  private allowance = 0;
  private bytes = 0;

  constructor(private readonly model: Model) {
    this.expander = new Expander(model);
    this.outbox = new Outbox(model.words);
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

  /** Fills the outbox, from a new level if there is an order. */
  expand(order: LevelOrder | undefined, keep: boolean): Round {
    if (order) this.expander.open(this.shares, order.depth, order.retired);
    this.emptyOutbox();
    const stop = this.expander.run(keep ? this.outbox : undefined, performance.now() + SLICE_MS);
    this.wasFull = stop === 'full';
    return { work: this.expander.work, isLast: stop === 'done', mail: this.outbox.mail };
  }

  /** Takes its states from every thread's outbox. With a depth, they are the last of that level. */
  absorb(mails: readonly Mail[], sealDepth?: number): Holdings {
    for (const share of this.shares) {
      for (const mail of mails) {
        if (countFor(mail, share.number) === 0) continue;
        this.change(share, () => share.absorb(mail));
        if (this.bytes > this.room) this.makeRoom();
      }
    }
    if (sealDepth === undefined) return this.holdings(false);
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
    threadArenas.trim();
  }

  private get room(): number {
    return this.allowance - this.outboxBytes;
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
    const deadline = performance.now() + SLICE_MS;
    for (const share of this.shares) {
      const before = this.bytes;
      action(share);
      if (this.bytes !== before && performance.now() > deadline) return this.holdings(true);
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
    return { states, diskBytes, unfinished };
  }
}
