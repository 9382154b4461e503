import { setImmediate } from 'node:timers/promises';
import { Interruption } from './failure.js';
import type { Progress, SearchOptions } from './search-types.js';

const YIELD_MS = 10;
const PROGRESS_MS = 100;

type Counts = Omit<Progress, 'seconds' | 'memoryBytes'>;

/** Watches the clock and the signal for a search, and passes on its progress. */
export class Monitor {
  private readonly start = performance.now();
  private lastYield = this.start;
  private lastProgress = this.start;

  constructor(private readonly options: SearchOptions) {}

  /** Throws if the search must end. */
  poll(counts: () => Counts): void {
    const { signal, timeoutSeconds = Infinity, onProgress } = this.options;
    const now = performance.now();
    const seconds = (now - this.start) / 1000;
    if (signal?.aborted) throw new Interruption('aborted');
    if (seconds >= timeoutSeconds) throw new Interruption('timeout');
    if (!onProgress || now - this.lastProgress < PROGRESS_MS) return;
    this.lastProgress = now;
    onProgress({ ...counts(), seconds, memoryBytes: process.memoryUsage.rss() });
  }

  /** Lets the event loop run now and then: that is where signals and the messages of threads arrive. */
  breathe(): Promise<void> | undefined {
    const now = performance.now();
    if (now - this.lastYield < YIELD_MS) return undefined;
    this.lastYield = now;
    return setImmediate();
  }
}
