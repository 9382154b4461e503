import { availableParallelism } from 'node:os';
import { now } from '../clock.js';
import type { Work } from '../expander.js';
import { affordableThreads, allowancePerThread } from '../memory-budget.js';
import type { Model } from '../model.js';
import type { SearchOptions } from '../search-types.js';
import { SHARES } from '../kernels/hash.js';
import { EMPTY_SHARE, type ShareRecord, type Storage } from '../shares/share.js';
import { sum, totalWork, type Crew, type LevelOrder, type LevelReport, type Watcher } from './crew.js';
import type { Queue } from './frontier.js';
import { ShareGroup, type Holdings, type Round } from './share-group.js';
import { invoke, Thread, type Arguments, type Method, type Result } from './thread.js';

/** Threads are started once the search has run this long, and a level is wide enough to divide. */
const START_AFTER_MS = 20;
const LEAST_WIDTH = 200;
/** A level this wide takes longer than a thread takes to start, so it waits for them. */
const WAITING_WIDTH = 50_000;

const NO_WORK: Work = { expanded: 0, transitions: 0, hits: [] };

/**
 * The calling thread, and others once they are worth starting. A level goes in rounds: every thread fills its
 * outbox with successors, then every thread takes those of its own shares from all the outboxes.
 */
export class ThreadCrew implements Crew {
  private readonly own: ShareGroup;
  private starting: Thread[] = [];
  private threads: Thread[] = [];
  private readonly wanted: number;
  private readonly startTime = now();
  private readonly baseBytes = process.memoryUsage.rss();
  private holdings: readonly Holdings[] = [];
  private mayRecall = true;
  private queues?: readonly Queue[];
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));

  /** `width` is the size of the deepest level of `records`. */
  constructor(
    private readonly model: Model,
    private readonly storage: Storage,
    private readonly options: SearchOptions,
    records: readonly ShareRecord[] = Array<ShareRecord>(SHARES).fill(EMPTY_SHARE),
    private width = 0,
  ) {
    const asked = options.spawn ? Math.min(options.workers ?? 1, SHARES) : 1;
    this.wanted = options.eagerThreads ? asked : affordableThreads(options.memory, this.baseBytes, asked);
    this.own = new ShareGroup(model);
    const parcels = records.map((record, number) => ({ ...record, number }));
    this.own.adopt(storage, parcels, this.allowance(1));
  }

  get size(): number {
    return this.threads.length + 1;
  }

  /** Stores level 0, or enough of it to pass the ceiling. `poll` throws to break off. */
  async seed(ceiling: number, poll: (states: number) => void): Promise<{ states: number; fired: number[] }> {
    await this.recall();
    const fired = this.model.initial((states, count) => {
      if (this.states <= ceiling) this.holdings = [this.own.seed(states, count)];
      poll(this.states);
    });
    do this.holdings = await this.everyone('absorb', [], 0);
    while (this.isUnfinished);
    this.width = this.states;
    return { states: this.states, fired };
  }

  async advance(order: LevelOrder, watch: Watcher): Promise<LevelReport> {
    if (this.size < this.wanted) await this.recruit();
    if (this.mayRecall) await this.recall(watch);
    const before = this.states;
    for (let isFirst = true; ; isFirst = false) {
      const rounds = await this.expand(isFirst ? order : undefined, this.states <= order.ceiling);
      const work = totalWork(rounds.map((round) => round.work));
      const mails = rounds.map((round) => round.mail);
      const isLast = rounds.every((round) => round.isLast);
      this.holdings = await this.everyone('absorb', mails, isLast ? order.depth + 1 : undefined);
      while (this.isUnfinished) {
        await watch(this.report(work));
        this.holdings = await this.everyone('absorb', [], order.depth + 1);
      }
      this.width = this.states - before;
      this.queues = this.queuesAfter(rounds);
      if (isLast) return this.report(work);
      await watch(this.report(work));
    }
  }

  async predecessor(depth: number, target: Int32Array): Promise<Int32Array | undefined> {
    const found = await this.everyone('predecessor', depth, target);
    return found.filter((each) => each !== undefined).sort((a, b) => a.share - b.share)[0]?.state;
  }

  async save(depth: number): Promise<ShareRecord[]> {
    const records = (await this.everyone('save', depth)).flat();
    if (records.length < SHARES) throw new Error('Some shares were lost on their way to a thread.');
    return records.sort(([a], [b]) => a - b).map(([, record]) => record);
  }

  async close(): Promise<void> {
    const closing = [...this.starting, ...this.threads].map((thread) => thread.close());
    this.own.close();
    await Promise.all(closing);
  }

  private get states(): number {
    return sum(this.holdings, (each) => each.states);
  }

  private get isUnfinished(): boolean {
    return this.holdings.some((each) => each.unfinished);
  }

  private expand(level: LevelOrder | undefined, keep: boolean): Round[] | Promise<Round[]> {
    const { queues, bell } = this;
    Atomics.store(bell, 0, 0);
    return this.everyone('expand', { level, keep, queues, bell });
  }

  private queuesAfter(rounds: readonly Round[]): Queue[] | undefined {
    const queues = rounds.map(({ queue }) => queue).filter((queue) => queue !== undefined);
    return queues.length === rounds.length && this.holdings.every((each) => each.givesReceipts) ? queues : undefined;
  }

  private report({ expanded, transitions, hits }: Work): LevelReport {
    return { expanded, transitions, hits, states: this.states, diskBytes: sum(this.holdings, (h) => h.diskBytes) };
  }

  private allowance(threads: number): number {
    return allowancePerThread(this.options.memory, this.baseBytes, threads);
  }

  private async recall(watch?: Watcher): Promise<void> {
    do {
      this.holdings = await this.everyone('recall');
      await watch?.(this.report(NO_WORK));
    } while (this.isUnfinished);
    this.mayRecall = false;
  }

  /** Starts the other threads when it is time, works on while they start, and then deals out the shares. */
  private async recruit(): Promise<void> {
    const { spawn, eagerThreads } = this.options;
    const isUrgent = eagerThreads || this.width >= WAITING_WIDTH;
    const isTime = this.width >= LEAST_WIDTH && now() - this.startTime >= START_AFTER_MS;
    if (!spawn || !(isUrgent || isTime)) return;
    while (this.starting.length + 1 < this.wanted)
      this.starting.push(new Thread(spawn(), this.wanted <= availableParallelism()));
    if (isUrgent) await Promise.all(this.starting.map((thread) => thread.started));
    if (!this.starting.every((thread) => thread.hasStarted)) return;

    this.threads = this.starting.splice(0);
    const allowance = this.allowance(this.size);
    for (const [i, thread] of this.threads.entries()) {
      const parcels = this.own.handOver((share) => share % this.size === i + 1);
      await thread.begin('adopt', [this.storage, parcels, allowance])();
    }
    this.own.adopt(this.storage, [], allowance);
    this.mayRecall = true;
  }

  /** Has every thread make the same call. If one fails, the others are still waited for. */
  private everyone<M extends Method>(method: M, ...args: Arguments<M>): Result<M>[] | Promise<Result<M>[]> {
    if (this.threads.length === 0) return [invoke(this.own, method, args)];
    const begun = this.threads.map((thread) => thread.begin(method, args));
    const own = new Promise<Result<M>>((resolve) => resolve(invoke(this.own, method, args)));
    const others = begun.map((finish) => finish());
    return Promise.allSettled([own, ...others]).then(() => Promise.all([own, ...others]));
  }
}
