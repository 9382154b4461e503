import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ModelImage } from '../codegen/image.js';
import { cardinality } from '../core/type.js';
import type { Relation } from '../ir/relation.js';
import { installedPath } from './installation.js';
import type { CheckOptions } from './options.js';

const SEARCH_SCRIPT = 'search-worker.js';
/** More would cost a search that turns out to be small too much. */
const MOST_EARLY_THREADS = 3;
/** With fewer values of all variables together, a search is over before a thread could help. */
const LEAST_VALUES = 2 ** 24;

/** They wait for a model, and do not keep the process alive. */
const earlyThreads = new Set<Worker>();

/** Lets threads start while the spec is being compiled. Any that no search takes stay, so this is not for a library. */
export function startThreadsEarly({ variables }: Relation, { workers, memory, cluster }: CheckOptions): void {
  const wanted = (workers ?? availableParallelism()) - 1;
  const values = variables.reduce((product, { type }) => product * cardinality(type), 1);
  if (wanted > MOST_EARLY_THREADS || values < LEAST_VALUES || memory !== undefined || cluster !== undefined) return;
  while (earlyThreads.size < wanted) {
    const thread = startThread(SEARCH_SCRIPT);
    for (const event of ['error', 'exit']) thread.once(event, () => earlyThreads.delete(thread));
    thread.unref();
    earlyThreads.add(thread);
  }
}

export function startSearchThread(image: ModelImage): Worker {
  const [thread = startThread(SEARCH_SCRIPT)] = earlyThreads;
  earlyThreads.delete(thread);
  thread.ref();
  thread.postMessage(image);
  return thread;
}

export const startTaskThread = (): Worker => startThread('task-worker.mjs');

function startThread(script: string): Worker {
  // The flags of the host program, such as --input-type or a loader, are not meant for the bundle.
  return new Worker(installedPath('dist', script), { execArgv: [] });
}
