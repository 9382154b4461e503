import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { gcl as startGcl, startRedis } from '../cluster/processes.js';
import { gcl } from './checkers.js';
import { agree, SCRATCH } from './measure.js';
import { benAri } from './models.js';
import { count, printTable, seconds, times } from './table.js';

/** Two worker processes of one thread each, their Redis and the coordinator, all on the cores that the threads had. */
export async function measureCluster() {
  const cleanUps: (() => unknown)[] = [];
  const context = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
  try {
    const { url } = await startRedis(context);
    for (let i = 0; i < 2; i++) startGcl(context, ['worker', '--cluster', url, '--workers', '1']);
    const rows = [benAri(5, 1), benAri(4, 2)].map((model) => {
      const threads = gcl(model, ['--no-reduce', '--workers', '2']);
      const cluster = gcl(model, ['--no-reduce', '--cluster', url, '--store', mkdtempSync(join(SCRATCH, 'store'))]);
      agree('the cluster', { threads, cluster });
      return {
        States: count(cluster.states),
        'Two threads': seconds(threads.seconds),
        'Two workers': seconds(cluster.seconds),
        Cost: times(cluster.seconds / threads.seconds),
      };
    });
    printTable('Ben-Ari on a cluster of one machine', rows);
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
