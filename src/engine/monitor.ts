import { setImmediate } from 'node:timers/promises';
import { now } from './clock.js';
import { Interruption } from './failure.js';
import type { Progress, SearchOptions } from './search-types.js';

const YIELD_MS = 10;
const PROGRESS_MS = 100;

type Counts = Omit<Progress, 'seconds' | 'memoryBytes'>;

/** Watches the clock and the signal for a search, and passes on its progress. */
export class Monitor {
  private readonly start = now();
  private lastYield = this.start;
  private lastProgress = this.start;

  constructor(private readonly options: SearchOptions) {}

  /** Throws if the search must end. */
  poll(counts: () => Counts): void {
    const { signal, timeoutSeconds = Infinity, onProgress } = this.options;
    const time = now();
    const seconds = (time - this.start) / 1000;
    if (signal?.aborted) throw new Interruption('aborted');
    if (seconds >= timeoutSeconds) throw new Interruption('timeout');
    if (!onProgress || time - this.lastProgress < PROGRESS_MS) return;
    this.lastProgress = time;
    onProgress({ ...counts(), seconds, memoryBytes: process.memoryUsage.rss() });
  }

  /** Lets the event loop run now and then: that is where signals and the messages of threads arrive. */
  breathe(): Promise<void> | undefined {
    const time = now();
    if (time - this.lastYield < YIELD_MS) return undefined;
    this.lastYield = time;
    return setImmediate();
  }
}
