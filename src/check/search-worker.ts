// The entry of a thread that helps a search. It is built as one small script, because the search waits for its start.
import { parentPort, workerData } from 'node:worker_threads';
import { instantiate, type ModelImage } from '../codegen/instance.js';
import { serveSearch } from '../engine/crew/thread.js';

if (parentPort) serveSearch(instantiate(workerData as ModelImage), parentPort);
