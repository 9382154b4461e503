import type { Worker } from 'node:worker_threads';
import type { Crew } from './crew/crew.js';
import type { ShareRecord, Storage } from './shares/share.js';

export interface SearchOptions {
  /** Asked between levels, whenever another check has fired. Without it the search goes on to the end. */
  readonly shouldStop?: (fired: ReadonlyMap<number, Hit>) => boolean;
  /** Threads in all, the calling one included. The others start only once the search has proved large. */
  readonly workers?: number;
  /** Starts a thread that builds the same model and calls `serveSearch`. Without it there is one thread. */
  readonly spawn?: () => Worker;
  /** Starts every thread at once, however small the search or the memory. */
  readonly eagerThreads?: boolean;
  /** The result never counts more. The level that passes it is still checked to its end. */
  readonly maxStates?: number;
  /** The states at this depth are checked. What takes more steps is ignored. */
  readonly maxDepth?: number;
  readonly timeoutSeconds?: number;
  readonly signal?: AbortSignal;
  /** Bytes for the whole process, past which states go to disk. By default, what the machine or container has. */
  readonly memory?: number;
  /** Keeps a 64-bit fingerprint of each state in memory, in place of the state. */
  readonly fingerprints?: boolean;
  readonly store?: StoreOptions;
  /** Hands the levels to another crew than threads. It is given the shares as files, the initial states in them. */
  readonly delegate?: (storage: Storage, shares: readonly ShareRecord[]) => Crew;
  /** Called several times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface StoreOptions {
  readonly directory: string;
  /** Stands for all that the model depends on. A checkpoint made with another identity is refused. */
  readonly identity: string;
  /** Goes on from the checkpoint, if there is one. Without this, a store that has one is refused. */
  readonly resume?: boolean;
  /** The least time between two checkpoints. One is always written at the end. */
  readonly checkpointSeconds?: number;
}

export interface Figures {
  readonly states: number;
  readonly transitions: number;
  /** The steps to the farthest state found. */
  readonly depth: number;
}

export interface Progress extends Figures {
  /** States found but not yet expanded. */
  readonly queued: number;
  readonly seconds: number;
  /** Of the whole process. */
  readonly memoryBytes: number;
  readonly diskBytes: number;
}

/** The earliest firing of a check: the one with fewest steps, and among those the one in the least state. */
export interface Hit {
  readonly check: number;
  /** The length of its trace, a failing step included. */
  readonly steps: number;
  /** It fired on a step from `state`, which therefore lies at depth `steps − 1`. */
  readonly onStep: boolean;
  /** Absent if it fired in making the initial states. */
  readonly state?: Int32Array;
}

/** Only after `complete` does a check that has not fired never fire. `stopped` is the answer of `shouldStop`. */
export type Ending = 'complete' | 'stopped' | 'max-states' | 'max-depth' | 'timeout' | 'aborted' | 'memory' | 'disk';

export interface SearchResult extends Figures {
  readonly ending: Ending;
  /** A sentence for the user on what ran out: with `memory` and `disk`, or if the last checkpoint failed. */
  readonly shortage?: string;
  /** The deepest level whose states were all checked and expanded, or −1. */
  readonly expandedDepth: number;
  /** By check. */
  readonly hits: ReadonlyMap<number, Hit>;
  /** The threads that took part. */
  readonly workers: number;
  /** With fingerprints, a bound on the chance that two states shared one, so that some were missed. */
  readonly missChance?: number;
  /** A shortest path from an initial state to `hit.state`, both included. Empty if the hit has no state. */
  pathTo(hit: Hit): Promise<Int32Array[]>;
  /** Ends the threads, frees the states and unlocks the store. Always call it, after the last `pathTo`. */
  close(): Promise<void>;
}

/** The store cannot be used as asked. The message is for the user, and nothing in the store has been changed. */
export class StoreError extends Error {
  constructor(
    readonly reason: 'other-model' | 'other-version' | 'damaged' | 'in-use' | 'occupied' | 'unusable',
    message: string,
  ) {
    super(message);
  }
}
