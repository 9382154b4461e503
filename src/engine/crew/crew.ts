import type { Work } from '../expander.js';
import { bestHits } from '../hits.js';
import type { ShareRecord } from '../shares/share.js';

export interface LevelOrder {
  readonly depth: number;
  /** The checks that have fired before. */
  readonly retired: readonly number[];
  /** Once more states than this are known, the level is still checked but its successors need not be kept. */
  readonly ceiling: number;
}

export interface LevelReport extends Work {
  /** Of all levels. */
  readonly states: number;
  readonly diskBytes: number;
}

/** Hears how a level is going, many times a second. It throws to break the level off. */
export type Watcher = (report: LevelReport) => Promise<void> | undefined;

/** Those who hold the shares and do the work: threads, or machines. */
export interface Crew {
  /** How many took part. */
  readonly size: number;
  /** Expands a level, and stores the new states as the next one. */
  advance(order: LevelOrder, watch: Watcher): Promise<LevelReport>;
  /** A state at `depth` that leads to `target`: always the same one. */
  predecessor(depth: number, target: Int32Array): Promise<Int32Array | undefined>;
  /** Makes the levels down to `depth` durable, and describes every share in order. */
  save(depth: number): Promise<readonly ShareRecord[]>;
  close(): Promise<void>;
}

export function sum<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((total, item) => total + amount(item), 0);
}

export function totalWork(parts: readonly Work[]): Work {
  if (parts.length === 1 && parts[0].hits.length === 0) return parts[0];
  return {
    expanded: sum(parts, (part) => part.expanded),
    transitions: sum(parts, (part) => part.transitions),
    hits: bestHits(parts.flatMap((part) => part.hits)),
  };
}
