// The entry of a thread that runs whole tasks.
import { parentPort } from 'node:worker_threads';
import { runTask, type Task } from './tasks.js';

// A rejection ends the thread with an error, which the thread that started it reports.
parentPort?.on('message', (task: Task) => void runTask(task).then((result) => parentPort?.postMessage(result)));
