import { serveJobs, type ServeOptions } from '../cluster/job-server.js';
import { defaultMemory } from '../engine/memory-budget.js';
import { queueName, withRedis } from './cluster.js';
import { onThreads, type Executor } from './executor.js';
import type { Task, TaskResult } from './tasks.js';

/** Runs the cluster's tasks, each on a thread, until the signal aborts. */
export async function serveCluster(url: string, options: ServeOptions): Promise<void> {
  const idle: Executor[] = [];
  const run = async (task: Task): Promise<TaskResult> => {
    const thread = idle.pop() ?? onThreads(1);
    try {
      const result = await thread.run(forOneThread(task, options.concurrency));
      idle.push(thread);
      return result;
    } catch (error) {
      await thread.close();
      throw error;
    }
  };
  try {
    await withRedis(url, (redis) => serveJobs(redis, queueName(), run, options));
  } finally {
    await Promise.all(idle.map((thread) => thread.close()));
  }
}

/** A row of a sweep has the machine in common with others, unless the user has said what it may take. */
function forOneThread(task: Task, threads: number): Task {
  if (task.kind !== 'check') return task;
  const { workers = 1, memory = process.memoryUsage.rss() + Math.floor(defaultMemory() / threads) } = task.options;
  return { ...task, options: { ...task.options, workers, memory } };
}
