import { once } from 'node:events';
import { Worker } from 'bullmq';
import { briefly, type Redis } from './redis.js';

/** A job that so many workers have died on is taken to be the cause. */
const MOST_STALLS = 10;

export interface ServeOptions {
  /** How many jobs to run at once. */
  readonly concurrency: number;
  /** A worker that has not been heard from for this long is taken for dead, and its jobs go to others. */
  readonly leaseSeconds: number;
  /** Takes no more jobs, and ends once those in hand are done. */
  readonly signal: AbortSignal;
  readonly log: (line: string) => void;
}

/** A worker's end of a `JobQueue`. `run` must leave the event loop free, or leases lapse. Throws `ClusterError`. */
export async function serveJobs<Data, Result>(
  redis: Redis,
  name: string,
  run: (data: Data) => Promise<Result>,
  { concurrency, leaseSeconds, signal, log }: ServeOptions,
): Promise<void> {
  const inHand = new Set<Promise<Result>>();
  const take = ({ data }: { data: Data }): Promise<Result> => {
    const result = run(data).finally(() => inHand.delete(result));
    inHand.add(result);
    return result;
  };
  const lease = Math.ceil(1000 * leaseSeconds);
  const worker = new Worker<Data, Result>(name, take, {
    connection: redis.connection,
    autorun: false,
    concurrency,
    lockDuration: lease,
    stalledInterval: Math.ceil(lease / 2),
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  });
  let isServing = false;
  let lastComplaint = '';
  const complain = (error: unknown): void => {
    const complaint = redis.describe(error);
    if (isServing && complaint !== lastComplaint) log(`${redis.name}: ${complaint}`);
    lastComplaint = complaint;
  };
  worker.on('error', complain);
  worker.on('failed', (_, error) => log(`a job failed: ${redis.describe(error)}`));
  worker.on('completed', () => (lastComplaint = ''));
  await redis.connect(worker);
  isServing = true;
  log(`${name} is serving ${redis.name}, ${concurrency} at a time`);
  if (!signal.aborted) await Promise.race([worker.run(), once(signal, 'abort')]);

  isServing = false;
  const closed = worker.close();
  await Promise.allSettled(inHand);
  await briefly([closed]);
}
