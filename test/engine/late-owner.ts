// A thread that sends its queue, and makes it whole only a while later.
import { setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Frontier } from '../../src/engine/crew/frontier.js';
import { fill } from './states.js';

const frontier = new Frontier(2);
parentPort.postMessage(fill(frontier, workerData));
await setTimeout(100);
frontier.turn();
