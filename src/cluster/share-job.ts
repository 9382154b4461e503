import { join } from 'node:path';
import type { Failure } from '../engine/failure.js';
import type { PlainHit } from '../engine/hits.js';

interface JobBase {
  /** The directory of the shares' files, which jobs only read. */
  readonly directory: string;
  /** Names one run of a coordinator, and the directory within `directory` to which its jobs write. */
  readonly session: string;
  readonly depth: number;
  /** Which of the level's jobs of its kind. */
  readonly part: number;
  /** For each of its shares: the number, and how many states lie above `depth`, and down to it. */
  readonly shares: readonly (readonly [number, number, number])[];
}

/** Writes a bundle of the successors of its shares' states at `depth`. */
export interface ExpandJob extends JobBase {
  readonly kind: 'expand';
  readonly retired: readonly number[];
}

/** Takes its shares' states from the bundles of all the level's expansions, and writes a bundle of the new ones. */
export interface MergeJob extends JobBase {
  readonly kind: 'merge';
  readonly expansions: number;
}

/** Plain JSON, and small: the states themselves never leave the store. */
export type ShareJob = ExpandJob | MergeJob;

export interface ShareJobResult {
  readonly expanded: number;
  readonly transitions: number;
  readonly hits: readonly PlainHit[];
  readonly failure?: Failure;
}

export const SESSION_PREFIX = 'work-';

export function bundlePath(job: Omit<JobBase, 'shares'> & Pick<ShareJob, 'kind'>): string {
  return join(job.directory, job.session, `${job.depth}-${job.kind}-${job.part}`);
}
