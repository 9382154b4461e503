import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { JobCrew } from '../../src/cluster/job-crew.js';
import { runShareJob } from '../../src/cluster/run-share-job.js';
import type { ShareJob } from '../../src/cluster/share-job.js';
import type { SearchOptions } from '../../src/engine/search.js';
import { cubeModel, modelOf, summarise, type Described } from '../engine/models.js';
import { temporaryDirectory } from '../engine/temporary-directory.js';

const overTheWire = (value) => JSON.parse(JSON.stringify(value));

/** Runs each job in this thread, after showing it to `meddle`. */
function byJobs(described: Described, meddle = (job: ShareJob) => job): SearchOptions {
  const model = modelOf(described);
  const run = async (job) => overTheWire(runShareJob(model, meddle(overTheWire(job))));
  return { delegate: (storage, shares) => new JobCrew(modelOf(described), storage, shares, run) };
}

const cube = { side: 8, words: 4, alarm: 15 };

test('jobs give the counts and paths of a search in memory, under any limit', async () => {
  for (const limits of [{}, { maxDepth: 16 }, { maxStates: 200 }, { shouldStop: () => true }]) {
    assert.deepEqual(await summarise(cube, { ...limits, ...byJobs(cube) }), await summarise(cube, limits));
  }
});

test('a wide level is divided among many jobs', async () => {
  // Twelve steps from each of 120,000 states, to one of 200,000.
  const model = cubeModel({ side: 2 });
  const wide = {
    ...model,
    initial(sink) {
      sink(
        Int32Array.from({ length: 240_000 }, (_, i) => (i % 2 ? 0 : i / 2)),
        120_000,
      );
      return [];
    },
    expand(states, first) {
      const successors = new Int32Array(24);
      for (let i = 0; i < 12; i++) successors[2 * i] = (12 * states[2 * first] + i) % 200_000;
      return { expanded: 1, successors, ends: Int32Array.of(12), findings: [] };
    },
  };
  const parts = new Set();
  const run = async (job) => (parts.add(`${job.kind} ${job.part}`), runShareJob(wide, job));
  const delegate = (storage, shares) => new JobCrew(wide, storage, shares, run);
  const { states, transitions, depth } = await summarise(cube, { delegate }, wide);
  assert.deepEqual([states, transitions, depth], [200_000, 2_400_000, 1]);
  assert.ok(parts.has('expand 3') && parts.has('merge 1'));
});

test('jobs that run again, however late, change nothing', async () => {
  const earlier: ShareJob[] = [];
  const model = cubeModel(cube);
  const repeat = (job) => {
    earlier.push(job);
    for (const again of earlier.slice(-4)) runShareJob(model, again);
    return job;
  };
  assert.deepEqual(await summarise(cube, byJobs(cube, repeat)), await summarise(cube));
});

test('a store passes between a local search and jobs', async (t) => {
  const store = { directory: temporaryDirectory(t), identity: 'cube', resume: true };
  await summarise(cube, { store, maxDepth: 6 });
  await summarise(cube, { store, maxDepth: 17, ...byJobs(cube) });
  assert.deepEqual(await summarise(cube, { store }), await summarise(cube));
  assert.ok(readdirSync(join(store.directory, 'shares')).every((name) => name.endsWith('.states')));
});

test('a worker that does not see the store says so, and writes nowhere else', async (t) => {
  const directory = temporaryDirectory(t);
  for (const change of [{ directory }, { directory, session: '.' }]) {
    const misled = byJobs(cube, (job) => ({ ...job, ...change }));
    await assert.rejects(summarise(cube, misled), { reason: 'unusable', message: /cannot see/ });
  }
  assert.deepEqual(readdirSync(directory), []);
});
