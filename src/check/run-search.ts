import { availableParallelism } from 'node:os';
import { instantiate } from '../codegen/instance.js';
import { search, StoreError, type SearchOptions, type SearchResult, type StoreOptions } from '../engine/search.js';
import { inputError } from './faults.js';
import type { Spec } from './open.js';
import type { CheckOptions } from './options.js';
import type { ModelRequest, Prepared } from './prepare.js';
import { startSearchThread } from './threads.js';

/**
 * Stands for how a spec's states become words: the layout, the numbering of checks, and what the reductions choose.
 * Stores outlive releases, so a change to any of these must keep the old encoding at hand for the stores that use it.
 */
const STATE_ENCODING = 1;

/** The options of a run that has begun. */
export interface Run extends CheckOptions {
  /** When `timeout` runs out, as `Date.now()` counts. */
  readonly deadline?: number;
}

/** Hands a model to the engine. The caller closes the result. */
export async function runSearch(
  spec: Spec,
  request: ModelRequest,
  { compiled: { image } }: Prepared,
  run: Run,
  shouldStop: SearchOptions['shouldStop'],
): Promise<SearchResult> {
  const { maxStates, maxDepth, memory, signal, deadline, onProgress } = run;
  const options: SearchOptions = {
    shouldStop,
    maxStates,
    maxDepth,
    memory,
    signal,
    workers: run.workers ?? availableParallelism(),
    spawn: () => startSearchThread(image),
    timeoutSeconds: deadline && Math.max(0.001, (deadline - Date.now()) / 1000),
    fingerprints: run.fingerprint,
    store: await storeOf(spec, request, run),
    onProgress: onProgress && ((progress) => onProgress({ phase: 'safety', ...progress })),
  };
  try {
    if (run.cluster === undefined) return await search(instantiate(image), options);
    const { searchOnCluster } = await import('./cluster.js');
    return await searchOnCluster(run.cluster, run.onNotice, spec, request, instantiate(image), options);
  } catch (error) {
    throw error instanceof StoreError ? inputError(`store-${error.reason}`, error.message) : error;
  }
}

async function storeOf(spec: Spec, request: ModelRequest, { store, resume }: Run): Promise<StoreOptions | undefined> {
  if (store === undefined) return undefined;
  const { createHash } = await import('node:crypto');
  const constants = spec.constants.map(({ name, value }) => [name, value]);
  const model = [STATE_ENCODING, spec.sources.map(({ text }) => text), constants, request];
  return { directory: store, resume, identity: createHash('sha256').update(JSON.stringify(model)).digest('hex') };
}
