import { existsSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { sum } from '../engine/crew/crew.js';
import { Expander } from '../engine/expander.js';
import { toFailure } from '../engine/failure.js';
import { toPlainHit } from '../engine/hits.js';
import type { Model } from '../engine/model.js';
import { StoreError } from '../engine/search-types.js';
import { SHARES } from '../engine/kernels/hash.js';
import { LevelReader } from '../engine/shares/level-reader.js';
import { countFor, Outbox, statesFor } from '../engine/shares/outbox.js';
import { EMPTY_SHARE, Share } from '../engine/shares/share.js';
import { drainNew } from '../engine/shares/sieve.js';
import { StateSet } from '../engine/shares/state-set.js';
import { NOTHING_COMMITTED, ShareFile } from '../engine/store/share-file.js';
import { BundleReader, writeBundle, type AddStretch } from './bundle-file.js';
import {
  bundlePath,
  SESSION_PREFIX,
  type ExpandJob,
  type MergeJob,
  type ShareJob,
  type ShareJobResult,
} from './share-job.js';

const MB = 2 ** 20;
/** So many bytes of successors are rid of repeats at a time, before they are written. */
const GATHERED_BYTES = 64 * MB;
const OUTBOX_BYTES = 4 * MB;
const NO_WORK: ShareJobResult = { expanded: 0, transitions: 0, hits: [] };

/** The model must serve one session only, because it retires checks. Only a fault of the checker is thrown. */
export function runShareJob(model: Model, job: ShareJob): ShareJobResult {
  try {
    const path = bundlePath(job);
    assertInSession(path, job);
    let result = NO_WORK;
    writeBundle(path, model.words, (add) => {
      if (job.kind === 'expand') result = expand(model, job, add);
      else merge(model.words, job, add);
    });
    return result;
  } catch (error) {
    const failure = toFailure(error);
    if (failure.kind === 'fault') throw error;
    return { ...NO_WORK, failure };
  }
}

/** Whatever a job says, it writes only into a directory that a coordinator has made for the purpose. */
function assertInSession(path: string, { directory, session }: ShareJob): void {
  const folder = join(directory, session);
  if (dirname(path) === folder && basename(folder).startsWith(SESSION_PREFIX) && existsSync(folder)) return;
  const advice = 'Give --store a directory that every machine has under the same path.';
  throw new StoreError('unusable', `A worker on ${hostname()} cannot see ${folder}. ${advice}`);
}

function expand(
  model: Model,
  { directory, depth, retired, shares: bounds }: ExpandJob,
  add: AddStretch,
): ShareJobResult {
  const { words } = model;
  const storage = { words, directory, fingerprints: false };
  const shares = bounds.map(
    ([number, above, end]) => new Share(storage, { ...EMPTY_SHARE, number, marks: [depth - 1, above, depth, end] }),
  );
  const outbox = new Outbox(words);
  const gathered = Array.from({ length: SHARES }, () => new StateSet(words));
  const expander = new Expander(model);
  expander.open(new LevelReader(shares, depth, words), depth, retired);
  try {
    for (let isLast = false; !isLast;) {
      outbox.clear(OUTBOX_BYTES);
      isLast = expander.run(outbox, () => false) === 'done';
      const { mail } = outbox;
      gathered.forEach((set, share) => set.add(statesFor(mail, share), countFor(mail, share)));
      if (!isLast && sum(gathered, (set) => set.bytes) < GATHERED_BYTES) continue;
      gathered.forEach((set, share) => {
        set.scan(0, set.count, (states, count) => add(share, states, count));
        set.clear();
      });
    }
  } finally {
    for (const share of shares) share.close();
    for (const set of gathered) set.clear();
    outbox.close();
  }
  return { ...expander.work, hits: expander.work.hits.map(toPlainHit) };
}

function merge(words: number, job: MergeJob, add: AddStretch): void {
  const readers: BundleReader[] = [];
  const candidates = new StateSet(words);
  try {
    for (let part = 0; part < job.expansions; part++) {
      readers.push(new BundleReader(bundlePath({ ...job, kind: 'expand', part }), words));
    }
    for (const [share, , known] of job.shares) {
      for (const reader of readers) reader.scan(share, (states, count) => candidates.add(states, count));
      const file = new ShareFile(job.directory, share, words, NOTHING_COMMITTED, known);
      try {
        drainNew(candidates, file, (states, count) => add(share, states, count));
      } finally {
        file.close();
      }
    }
  } finally {
    for (const reader of readers) reader.close();
    candidates.clear();
  }
}
