import { JobCrew } from '../cluster/job-crew.js';
import { JobQueue } from '../cluster/job-queue.js';
import { ClusterError, Redis } from '../cluster/redis.js';
import type { Model } from '../engine/model.js';
import { search, type SearchOptions, type SearchResult } from '../engine/search.js';
import type { Executor } from './executor.js';
import { inputError } from './faults.js';
import { manifest } from './installation.js';
import type { Spec } from './open.js';
import type { RunOptions } from './options.js';
import { portable } from './portable.js';
import type { ModelRequest } from './prepare.js';
import type { Task, TaskResult } from './tasks.js';

/** How many rows of a sweep, or batches of a simulation, are on offer at once. */
const APPETITE = 256;
const NOTICE_MS = 500;

/** Another version might lay states out otherwise, so each has a queue of its own. */
export function queueName(): string {
  return `gcl-${manifest().version}`;
}

/** Turns what the user can mend into an `InputError`. */
export async function withRedis<T>(url: string, use: (redis: Redis) => Promise<T>): Promise<T> {
  try {
    return await use(new Redis(url));
  } catch (error) {
    throw error instanceof ClusterError ? inputError('cluster', error.message) : error;
  }
}

/** Tasks go to `gcl worker` processes. `onNotice` hears why they are held up, when they are. */
export async function clusterExecutor(url: string, onNotice: RunOptions['onNotice']): Promise<Executor> {
  const queue = await withRedis(url, (redis) => JobQueue.open<Task, TaskResult>(redis, queueName()));
  let told: string | undefined;
  const timer = setInterval(() => {
    if (queue.hindrance !== undefined && queue.hindrance !== told) onNotice?.(queue.hindrance);
    told = queue.hindrance;
  }, NOTICE_MS);
  return {
    appetite: APPETITE,
    run: (task) => queue.run(task),
    close() {
      clearInterval(timer);
      return queue.close();
    },
  };
}

/** The search of `model`, which is what `request` makes of `spec`, with its levels done as tasks. */
export async function searchOnCluster(
  url: string,
  onNotice: RunOptions['onNotice'],
  spec: Spec,
  request: ModelRequest,
  model: Model,
  options: SearchOptions,
): Promise<SearchResult> {
  const executor = await clusterExecutor(url, onNotice);
  const delegate: SearchOptions['delegate'] = (storage, shares) =>
    new JobCrew(model, storage, shares, (job) => {
      const task = { kind: 'shares', spec: portable(spec), model: request, job } as const;
      return executor.run(task) as Promise<TaskResult<typeof task>>;
    });
  try {
    return await search(model, { ...options, delegate });
  } finally {
    await executor.close();
  }
}
