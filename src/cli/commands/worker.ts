import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { serveCluster } from '../../check/cluster-worker.js';
import { attended } from '../attend.js';
import { seconds, withWorkersFlag } from '../flags.js';

interface Flags {
  readonly cluster: string;
  readonly workers?: number;
  readonly lease: number;
}

export function define(command: Command): void {
  withWorkersFlag(command.requiredOption('--cluster <url>', 'the Redis server, as in redis://host:6379'))
    .option('--lease <seconds>', 'how long this worker may be silent before its jobs go to others', seconds, 10)
    .addHelpText('after', '\nCtrl-C ends it once the jobs in hand are done; a second one ends it at once.')
    .action(run);
}

async function run({ cluster, workers = availableParallelism(), lease }: Flags): Promise<void> {
  const log = (line: string): void => void process.stderr.write(`${line}\n`);
  await attended(({ signal }) => serveCluster(cluster, { concurrency: workers, leaseSeconds: lease, signal, log }));
  // A connection to a server that has gone would go on trying.
  process.exit();
}
