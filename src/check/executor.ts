import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { runTask, type Task, type TaskResult, type Watcher } from './tasks.js';
import { startTaskThread } from './threads.js';

/** Somewhere for tasks to run: this thread, other threads, or a cluster. */
export interface Executor {
  /** How many tasks to keep under way, so that nothing idles. */
  readonly appetite: number;
  /** Rejects if the task met a fault, or its thread died. */
  run(task: Task): Promise<TaskResult>;
  /** Abandons the tasks that have not finished. */
  close(): Promise<void>;
}

export function inThisThread(watcher: Watcher): Executor {
  return { appetite: 1, run: (task) => runTask(task, watcher), close: () => Promise.resolve() };
}

/** Threads start as they are needed. */
export function onThreads(count: number, appetite = 2 * count): Executor {
  const threads: Worker[] = [];
  const idle: Worker[] = [];
  const waiting: ((thread: Worker) => void)[] = [];
  const acquire = (): Worker | Promise<Worker> => {
    if (idle.length === 0 && threads.length < count) {
      threads.push(startTaskThread());
      return threads[threads.length - 1];
    }
    return idle.pop() ?? new Promise((resolve) => waiting.push(resolve));
  };
  return {
    appetite,
    async run(task) {
      const thread = await acquire();
      const result = await ask(thread, task);
      const next = waiting.shift();
      if (next) next(thread);
      else idle.push(thread);
      return result;
    },
    async close() {
      waiting.length = 0;
      await Promise.all(threads.map((thread) => thread.terminate()));
    },
  };
}

async function ask(thread: Worker, task: Task): Promise<TaskResult> {
  const settled = new AbortController();
  const { signal } = settled;
  const ended = once(thread, 'exit', { signal }).then(() => Promise.reject(new Error('a thread ended in mid-task')));
  thread.postMessage(task);
  try {
    return ((await Promise.race([once(thread, 'message', { signal }), ended])) as [TaskResult])[0];
  } finally {
    settled.abort();
  }
}

/** The results in the order of the tasks, until `signal` aborts. Closes the executor at the end. */
export async function* resultsOf<T extends Task>(
  executor: Executor,
  tasks: Iterable<T>,
  signal?: AbortSignal,
): AsyncGenerator<TaskResult<T>, void> {
  const remaining = tasks[Symbol.iterator]();
  const underWay: Promise<TaskResult>[] = [];
  let wake = (): void => undefined;
  const onAbort = (): void => wake();
  signal?.addEventListener('abort', onAbort);
  try {
    while (!signal?.aborted) {
      while (underWay.length < executor.appetite) {
        const next = remaining.next();
        if (next.done) break;
        const result = executor.run(next.value);
        // A rejection is thrown in its turn, or not at all if the task is abandoned.
        result.catch(() => undefined);
        underWay.push(result);
      }
      const oldest = underWay.shift();
      const result = await new Promise<TaskResult | undefined>((resolve, reject) => {
        wake = () => resolve(undefined);
        Promise.resolve(oldest).then(resolve, reject);
      });
      if (!result) return;
      yield result as TaskResult<T>;
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
    await executor.close();
  }
}
