import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sum, totalWork, type Crew, type LevelOrder, type LevelReport, type Watcher } from '../engine/crew/crew.js';
import { Expander, type Work } from '../engine/expander.js';
import { fromFailure } from '../engine/failure.js';
import { fromPlainHit } from '../engine/hits.js';
import type { Model } from '../engine/model.js';
import { SHARES } from '../engine/kernels/hash.js';
import { Share, type ShareRecord, type Storage } from '../engine/shares/share.js';
import { BundleReader } from './bundle-file.js';
import { bundlePath, SESSION_PREFIX, type ShareJob, type ShareJobResult } from './share-job.js';

/** Jobs are cut to take some tens of milliseconds at least, so that the queue's own cost is small beside them. */
const STATES_PER_EXPANSION = 50_000;
const STATES_PER_MERGE = 8_000_000;
/** A transition costs a merge about as much as passing over so many stored states. */
const TRANSITION_WEIGHT = 10;
const WATCH_MS = 50;

/**
 * Has each level expanded and merged by jobs, wherever they run. Only this, the holder of the store's lock, writes to
 * the shares' files. So a job that was given up for dead, and goes on running, can do no harm.
 */
export class JobCrew implements Crew {
  readonly size = 1;
  private readonly shares: Share[];
  private readonly session = SESSION_PREFIX + randomUUID();
  private readonly directory: string;

  constructor(
    private readonly model: Model,
    storage: Storage,
    records: readonly ShareRecord[],
    private readonly runJob: (job: ShareJob) => Promise<ShareJobResult>,
  ) {
    this.directory = storage.directory;
    this.shares = records.map((record, number) => new Share(storage, { ...record, number }));
    mkdirSync(join(this.directory, this.session), { recursive: true });
    for (const name of readdirSync(this.directory)) {
      if (name.startsWith(SESSION_PREFIX) && name !== this.session) this.sweep(name);
    }
  }

  async advance({ depth, retired }: LevelOrder, watch: Watcher): Promise<LevelReport> {
    const { directory, session } = this;
    const bounds = this.shares.map(
      ({ number, levels }) => [number, levels.countTo(depth - 1), levels.countTo(depth)] as const,
    );
    const divide = (count: number): Omit<ShareJob, 'kind'>[] =>
      inParts(bounds, count).map((shares, part) => ({ directory, session, depth, part, shares }));
    const done: Work[] = [];
    const report = (): LevelReport => ({
      ...totalWork(done),
      states: sum(this.shares, (share) => share.count),
      diskBytes: sum(this.shares, (share) => share.diskBytes),
    });

    const width = sum(bounds, ([, above, end]) => end - above);
    const expansions = divide(width / STATES_PER_EXPANSION).map(
      (job) => ({ ...job, kind: 'expand', retired }) as const,
    );
    await this.runAll(expansions, watch, report, (_, result) => {
      done.push({ ...result, hits: result.hits.map(fromPlainHit) });
    });

    const { states, transitions } = report();
    const merges = divide((states + TRANSITION_WEIGHT * transitions) / STATES_PER_MERGE).map(
      (job) => ({ ...job, kind: 'merge', expansions: expansions.length }) as const,
    );
    await this.runAll(merges, watch, report, (job) => this.take(job));
    for (const job of [...expansions, ...merges]) rmSync(bundlePath(job), { force: true });
    return report();
  }

  predecessor(depth: number, target: Int32Array): Promise<Int32Array | undefined> {
    return Promise.resolve(new Expander(this.model).predecessor(this.shares, depth, target)?.state);
  }

  save(depth: number): Promise<ShareRecord[]> {
    return Promise.resolve(this.shares.map((share) => share.save(depth)));
  }

  close(): Promise<void> {
    for (const share of this.shares) share.close();
    this.sweep(this.session);
    return Promise.resolve();
  }

  /** Results are taken here and not as they arrive, so none is taken once the level has been broken off. */
  private async runAll(
    jobs: readonly ShareJob[],
    watch: Watcher,
    report: () => LevelReport,
    take: (job: ShareJob, result: ShareJobResult) => void,
  ): Promise<void> {
    const underWay = jobs.map((job) => this.runJob(job));
    for (const result of underWay) result.catch(() => undefined);
    for (const [i, job] of jobs.entries()) {
      let result;
      while (!(result = await Promise.race([underWay[i], setTimeout(WATCH_MS)]))) await watch(report());
      if (result.failure) throw fromFailure(result.failure);
      take(job, result);
      await watch(report());
    }
  }

  /** Adds the new states that a merge has found. */
  private take(job: ShareJob): void {
    const reader = new BundleReader(bundlePath(job), this.model.words);
    try {
      for (const [number] of job.shares) {
        const share = this.shares[number];
        reader.scan(number, (states, count) => share.append(states, count));
        share.seal(job.depth + 1);
        // A network file system shows other machines what was written once the file is closed.
        share.close();
      }
    } finally {
      reader.close();
    }
  }

  private sweep(session: string): void {
    try {
      rmSync(join(this.directory, session), { recursive: true, force: true });
    } catch {
      // An abandoned job is still writing there. The next coordinator sweeps again.
    }
  }
}

/** A power of two of equal parts: at least so many, if there are shares enough. */
function inParts<T>(shares: readonly T[], wanted: number): T[][] {
  const count = Math.min(SHARES, 2 ** Math.ceil(Math.log2(Math.max(1, wanted))));
  const size = SHARES / count;
  return Array.from({ length: count }, (_, part) => shares.slice(part * size, (part + 1) * size));
}
