import { Worker } from 'node:worker_threads';
import type { ModelImage } from '../codegen/image.js';
import { installedPath } from './installation.js';

export const startSearchThread = (image: ModelImage): Worker => startThread('search-worker.js', image);

export const startTaskThread = (): Worker => startThread('task-worker.mjs');

function startThread(script: string, workerData?: unknown): Worker {
  // The flags of the host program, such as --input-type or a loader, are not meant for the bundle.
  return new Worker(installedPath('dist', script), { workerData, execArgv: [] });
}
