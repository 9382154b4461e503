import type { MessagePort } from 'node:worker_threads';
import type { Model } from './model.js';
import type { SearchOptions, SearchResult } from './search-types.js';

export * from './search-types.js';

/** Breadth-first search. Rejects with a `StoreError`, or with the error of a thread that crashed. */
export function search(model: Model, options: SearchOptions = {}): Promise<SearchResult> {
  return Promise.reject(new Error(`The search is not written yet (${model.words}, ${options.workers}).`));
}

/** What a thread started by `SearchOptions.spawn` calls, with its `parentPort`. */
export function serveSearch(model: Model, port: MessagePort): void {
  throw new Error(`The search is not written yet (${model.words}, ${typeof port}).`);
}
