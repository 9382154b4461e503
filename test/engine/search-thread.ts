import { parentPort, workerData } from 'node:worker_threads';
import { serveSearch } from '../../src/engine/crew/thread.js';
import { modelOf } from './models.js';

const model = modelOf(workerData);
const sabotage = {
  throw() {
    throw new Error('sabotage');
  },
  exit: () => process.exit(0),
  allocate: () => new ArrayBuffer(2 ** 52),
}[workerData.sabotage];

serveSearch(sabotage ? { ...model, expand: sabotage } : model, parentPort);
