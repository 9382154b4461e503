// npm run bench [-- PART… MODEL…]   Runs the named parts on the named models; by default, all of each.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { measureCluster } from './cluster.js';
import { measureLatency } from './latency.js';
import { compareLiveness } from './liveness.js';
import { BENCH_MODELS } from './models.js';
import { comparePeers, compareReductions } from './peers.js';
import { measureScale } from './scale.js';

const PARTS = {
  peers: comparePeers,
  reductions: compareReductions,
  liveness: compareLiveness,
  scale: measureScale,
  cluster: measureCluster,
  latency: measureLatency,
};

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const words = process.argv.slice(2);
const known = [...Object.keys(PARTS), ...BENCH_MODELS.map(({ name }) => name)];
for (const word of words) if (!known.includes(word)) refuse(`Unknown: ${word}. Choose from ${known.join(', ')}.`);
if (['spin', 'rumur', 'cc', 'redis-server', '/usr/bin/time'].some((tool) => spawnSync('which', [tool]).status !== 0)) {
  refuse('The benchmark needs its peers: apt-get install spin rumur gcc redis-server time');
}

function chosen<T>(all: T[], nameOf: (item: T) => string): T[] {
  const named = all.filter((item) => words.includes(nameOf(item)));
  return named.length > 0 ? named : all;
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node.js ${process.version}\n`);
for (const [, run] of chosen(Object.entries(PARTS), ([name]) => name))
  await run(chosen(BENCH_MODELS, ({ name }) => name));
