import type { ShareJob, ShareJobResult } from '../cluster/share-job.js';
import { checkSpec } from './check.js';
import { toReport } from './json.js';
import type { CheckOptions, RunOptions } from './options.js';
import { openPortable, type PortableSpec } from './portable.js';
import type { ModelRequest } from './prepare.js';
import type { Report, ScenarioReport } from './report-types.js';
import { orErrorResult } from './result.js';
import { runScenario } from './scenario.js';
import { walkBatch, type Batch, type BatchResult } from './simulation/batch.js';

/** The options that mean the same on any machine. */
export type TaskOptions = Pick<
  CheckOptions,
  'only' | 'deadlock' | 'all' | 'reduce' | 'workers' | 'maxStates' | 'maxDepth' | 'timeout' | 'memory' | 'fingerprint'
>;

/** A piece of a search, a test, a sweep or a simulation. Tasks and their results are plain JSON, and a task may be run twice. */
export type Task = { readonly spec: PortableSpec } & (
  | { readonly kind: 'check'; readonly options: TaskOptions }
  | { readonly kind: 'scenario'; readonly options: TaskOptions }
  | { readonly kind: 'shares'; readonly model: ModelRequest; readonly job: ShareJob }
  | { readonly kind: 'walks'; readonly model: ModelRequest; readonly batch: Batch }
);

interface Results {
  readonly check: Report;
  readonly scenario: ScenarioReport;
  readonly shares: ShareJobResult;
  readonly walks: BatchResult;
}

export type TaskResult<T extends Task = Task> = Results[T['kind']];

export type Watcher = Pick<RunOptions, 'signal' | 'onProgress'>;

/** What is wrong with a spec is part of the result. Only a fault of the checker is thrown. */
export async function runTask(task: Task, watcher: Watcher = {}): Promise<TaskResult> {
  switch (task.kind) {
    case 'shares':
      return (await import('./cluster-task.js')).runShareTask(task.spec, task.model, task.job);
    case 'walks':
      return walkBatch(task.spec, task.model, task.batch);
    case 'scenario':
      return runScenario(task.spec, { ...taskOptions(task.options), ...watcher });
    case 'check': {
      const options = { ...taskOptions(task.options), ...watcher };
      return toReport(await orErrorResult(() => checkSpec(openPortable(task.spec), options)));
    }
  }
}

/** Applied again by whoever runs a task, so that a queue cannot make it write to a store of its choosing. */
export function taskOptions(options: TaskOptions): TaskOptions {
  const { only, deadlock, all, reduce, workers, maxStates, maxDepth, timeout, memory, fingerprint } = options;
  return { only, deadlock, all, reduce, workers, maxStates, maxDepth, timeout, memory, fingerprint };
}
