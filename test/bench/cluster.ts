import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { gcl as startGcl, startRedis } from '../cluster/processes.js';
import { gcl } from './checkers.js';
import { agree, SCRATCH } from './measure.js';
import { benAri } from './models.js';
import { plain } from './peers.js';
import { printTable, seconds, times } from './table.js';

/** Two worker processes of one thread each, their Redis and the coordinator, all on the cores that the threads had. */
export async function measureCluster() {
  const model = benAri(5, 1);
  const threads = plain(model, 2);
  const cleanUps: (() => unknown)[] = [];
  const context = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
  try {
    const { url } = await startRedis(context);
    for (let i = 0; i < 2; i++) startGcl(context, ['worker', '--cluster', url, '--workers', '1']);
    const store = join(SCRATCH, 'store');
    mkdirSync(store);
    const cluster = gcl(model, ['--no-reduce', '--store', store, '--cluster', url]);
    agree('the cluster', { threads, cluster });
    printTable('A cluster on one machine', [
      {
        Model: 'Ben-Ari, 5 nodes, 1 son',
        'Two threads': seconds(threads.seconds),
        'Two workers': seconds(cluster.seconds),
        Cost: times(cluster.seconds / threads.seconds),
      },
    ]);
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
