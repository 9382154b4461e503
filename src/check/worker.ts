// The entry of every thread. Each kind of job loads only what it needs.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Task } from './tasks.js';
import type { ThreadJob } from './threads.js';

async function serve(job: ThreadJob, port: MessagePort): Promise<void> {
  if (job.kind === 'search') {
    const [{ instantiate }, { serveSearch }] = await Promise.all([
      import('../codegen/instance.js'),
      import('../engine/search.js'),
    ]);
    serveSearch(instantiate(job.image), port);
  } else {
    const { runTask } = await import('./tasks.js');
    port.on('message', (task: Task) => void runTask(task).then((result) => port.postMessage(result)));
  }
}

// A rejection ends the thread with an error, which the thread that started it reports.
if (parentPort) void serve(workerData as ThreadJob, parentPort);
