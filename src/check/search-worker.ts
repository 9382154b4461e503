// The entry of a thread that helps a search. It is built as one small script, because the search waits for its start.
import { parentPort } from 'node:worker_threads';
import { instantiate, type ModelImage } from '../codegen/instance.js';
import { serveSearch } from '../engine/crew/thread.js';

const parent = parentPort;
parent?.once('message', (image: ModelImage) => serveSearch(instantiate(image), parent));
