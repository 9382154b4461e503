import { Worker } from 'node:worker_threads';
import type { Finding, Model } from '../../src/engine/model.js';
import { search, type SearchOptions } from '../../src/engine/search.js';
import { graphModel, type Graph } from './graph-model.js';

/**
 * Three counters from 0 to `side − 1`, of which a step raises one or resets the first. So there are side³ states,
 * the farthest 3 (side − 1) steps away. Check 3 fires where the counters add up to `alarm` and the first is odd.
 */
export interface Cube {
  readonly side: number;
  readonly words?: number;
  readonly alarm?: number;
  /** What a worker thread does on its first batch. */
  readonly sabotage?: 'throw' | 'exit' | 'allocate';
}

export const cubeFigures = (side: number) => ({
  states: side ** 3,
  transitions: 3 * (side - 1) * side ** 2 + side ** 3,
  depth: 3 * (side - 1),
});

export function cubeModel({ side, words = 2, alarm }: Cube): Model {
  const most = 200;
  const successors = new Int32Array(4 * most * words);
  const ends = new Int32Array(most);
  return {
    words,
    bits: 32 * words,
    checks: 4,
    atoms: 0,
    initial(sink) {
      sink(new Int32Array(words), 1);
      return [];
    },
    expand(states, first, count) {
      const expanded = Math.min(count, most);
      const findings: Finding[] = [];
      let made = 0;
      const emit = (xy: number, z: number) => {
        successors[made * words] = xy;
        successors[++made * words - 1] = z;
      };
      for (let index = 0; index < expanded; index++) {
        const xy = states[(first + index) * words];
        const z = states[(first + index + 1) * words - 1];
        const [x, y] = [xy & 0xffff, xy >> 16];
        if (x + y + z === alarm && x % 2 === 1) findings.push({ index, check: 3, onStep: false });
        if (x + 1 < side) emit(xy + 1, z);
        if (y + 1 < side) emit(xy + 0x10000, z);
        if (z + 1 < side) emit(xy, z + 1);
        emit(xy - x, z);
        ends[index] = made;
      }
      return { expanded, successors, ends, findings };
    },
    expandGraph() {
      throw new Error('The search has no use for it.');
    },
    retire() {},
  };
}

export type Described = Graph | Cube;

export const modelOf = (described: Described) => ('side' in described ? cubeModel(described) : graphModel(described));

/** Runs a file of this folder as a thread. */
export function startThread(file: string, workerData: unknown): Worker {
  const entry = JSON.stringify(new URL(file, import.meta.url).href);
  const start = `import('tsx/esm/api').then(({ register }) => (register(), import(${entry})))`;
  return new Worker(start, { eval: true, workerData });
}

/** Options for so many threads, started at once. */
export function onThreads(workers: number, described: Described): SearchOptions {
  return { workers, eagerThreads: true, spawn: () => startThread('search-thread.ts', described) };
}

/** Everything about a search that must not depend on how it was run. */
export async function summarise(described: Described, options: SearchOptions = {}, model = modelOf(described)) {
  const result = await search(model, options);
  try {
    const { ending, states, transitions, depth, expandedDepth } = result;
    const hits = [];
    for (const hit of result.hits.values()) {
      const path = (await result.pathTo(hit)).map((state) => [...state]);
      hits.push({ check: hit.check, steps: hit.steps, onStep: hit.onStep, path });
    }
    return { ending, states, transitions, depth, expandedDepth, hits };
  } finally {
    await result.close();
  }
}
