import { Worker } from 'node:worker_threads';
import type { Compiled } from '../codegen/compile.js';
import { installedPath } from './installation.js';

/** What a thread is started for. worker.ts receives it. */
export type ThreadJob = { readonly kind: 'search'; readonly image: Compiled['image'] } | { readonly kind: 'tasks' };

export function startThread(job: ThreadJob): Worker {
  // The flags of the host program, such as --input-type or a loader, are not meant for the bundle.
  return new Worker(installedPath('dist', 'worker.mjs'), { workerData: job, execArgv: [] });
}
