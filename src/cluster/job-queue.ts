import { randomUUID } from 'node:crypto';
import { Queue, QueueEvents, type JobsOptions } from 'bullmq';
import { briefly, type Redis } from './redis.js';

const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  removeOnComplete: { count: 1000, age: 600 },
  removeOnFail: { count: 1000, age: 600 },
};
const EVENTS_KEPT = 1000;
const REVIEW_MS = 1000;

interface Awaited<Result> {
  readonly data: unknown;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: Error) => void;
  isOverdue?: boolean;
}

/**
 * The coordinator's end of a BullMQ queue. BullMQ hands the jobs out, retries them and notices dead workers. What it
 * cannot do is outlive Redis: so the jobs are remembered here, and any that Redis has forgotten is added again.
 */
export class JobQueue<Data, Result> {
  /** Why nothing is happening, if that is so. */
  hindrance?: string;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly awaited = new Map<string, Awaited<Result>>();
  private timer?: NodeJS.Timeout;
  private isReviewing = false;

  private constructor(
    private readonly redis: Redis,
    private readonly name: string,
  ) {
    const { connection } = redis;
    this.queue = new Queue(name, { connection, streams: { events: { maxLen: EVENTS_KEPT } } });
    this.events = new QueueEvents(name, { connection });
    this.queue.on('error', (error) => this.hinder(error));
    this.events.on('error', (error) => this.hinder(error));
    this.events.on('completed', ({ jobId, returnvalue }) => this.settle(jobId)?.resolve(returnvalue as Result));
    this.events.on('failed', ({ jobId, failedReason }) => this.fail(jobId, failedReason));
  }

  /** Throws `ClusterError`. */
  static async open<Data, Result>(redis: Redis, name: string): Promise<JobQueue<Data, Result>> {
    const jobs = new JobQueue<Data, Result>(redis, name);
    await redis.connect(jobs.queue, jobs.events);
    jobs.timer = setInterval(() => void jobs.review(), REVIEW_MS);
    return jobs;
  }

  /** The data and the result are JSON. The job may be run more than once. */
  run(data: Data): Promise<Result> {
    const id = `job-${randomUUID()}`;
    return new Promise((resolve, reject) => {
      this.awaited.set(id, { data, resolve, reject });
      this.add(id, data).catch((error: unknown) => this.hinder(error));
    });
  }

  /** Abandons the jobs that have not finished. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    const abandoned = [...this.awaited.keys()];
    this.awaited.clear();
    await briefly(abandoned.map((id) => this.queue.remove(id)));
    await briefly([this.queue.close(), this.events.close()]);
    await briefly([this.queue.disconnect(), this.events.disconnect()]);
  }

  private async add(jobId: string, data: unknown): Promise<void> {
    await this.queue.add('gcl', data, { ...JOB_OPTIONS, jobId });
  }

  private settle(id: string): Awaited<Result> | undefined {
    const awaited = this.awaited.get(id);
    if (this.awaited.delete(id)) this.hindrance = undefined;
    return awaited;
  }

  private fail(id: string, reason: string): void {
    this.settle(id)?.reject(new Error(`a job failed each time that it was tried: ${reason}`));
  }

  private hinder(error: unknown): void {
    this.hindrance = `waiting for ${this.redis.name} (${this.redis.describe(error)})`;
  }

  /** Looks up the jobs that were already awaited last time, in case they or their events were lost. */
  private async review(): Promise<void> {
    if (this.isReviewing) return;
    this.isReviewing = true;
    try {
      const overdue = [...this.awaited].filter(([, { isOverdue }]) => isOverdue);
      for (const awaited of this.awaited.values()) awaited.isOverdue = true;
      if (overdue.length === 0) return;
      await Promise.all(overdue.map(([id, { data }]) => this.lookUp(id, data)));
      const isIdle = (await this.queue.getActiveCount()) === 0 && this.awaited.has(overdue[0][0]);
      this.hindrance = isIdle ? `waiting for a worker (${this.name}) on ${this.redis.name}` : undefined;
    } catch (error) {
      this.hinder(error);
    } finally {
      this.isReviewing = false;
    }
  }

  private async lookUp(id: string, data: unknown): Promise<void> {
    const job = await this.queue.getJob(id);
    if (!this.awaited.has(id)) return;
    if (!job) await this.add(id, data);
    else if (job.returnvalue) this.settle(id)?.resolve(job.returnvalue as Result);
    else if (job.finishedOn) this.fail(id, job.failedReason);
  }
}
