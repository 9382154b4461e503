import type { Progress } from '../check/options.js';
import { clipped, counted, grouped } from '../core/wording.js';
import { duration } from '../report/text.js';

/** A run that ends sooner than the first shows nothing. In milliseconds. */
const PAUSES = { terminal: { first: 500, next: 200 }, log: { first: 5000, next: 10_000 } };
const CLEAR_LINE = '\r\x1b[K';

/** Progress on standard error: one line that rewrites itself on a terminal, and a plain line now and then elsewhere. */
export class ProgressDisplay {
  private readonly live = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private readonly pauses = this.live ? PAUSES.terminal : PAUSES.log;
  private readonly start = Date.now();
  private due = this.start + this.pauses.first;
  private visible = false;
  /** Where the current search began, as near as is known. */
  private origin = { time: this.start, states: 0 };
  private latest = { time: this.start, states: 0 };

  readonly update = (progress: Progress): void => {
    const now = Date.now();
    if (progress.states < this.latest.states) this.origin = { time: this.latest.time, states: 0 };
    this.latest = { time: now, states: progress.states };
    if (now < this.due) return;
    this.due = now + this.pauses.next;
    const rate = (1000 * (progress.states - this.origin.states)) / Math.max(1, now - this.origin.time);
    const line = `${duration((now - this.start) / 1000)}  ${progressText(progress, rate)}`;
    process.stderr.write(this.live ? CLEAR_LINE + clipped(line, (process.stderr.columns || 80) - 1) : `${line}\n`);
    this.visible = this.live;
  };

  /** Makes way for other output. */
  clear(): void {
    if (this.visible) process.stderr.write(CLEAR_LINE);
    this.visible = false;
  }
}

function progressText({ phase, states, depth, queued, memoryBytes, diskBytes }: Progress, rate: number): string {
  return [
    `${phase === 'safety' ? '' : `${phase}: `}${counted(states, 'state')}`,
    `${grouped(Math.round(rate))}/s`,
    ...(depth === undefined ? [] : [`depth ${grouped(depth)}`]),
    megabytes(memoryBytes),
    ...(diskBytes ? [`${megabytes(diskBytes)} on disk`] : []),
    ...(queued === undefined ? [] : [`${grouped(queued)} queued`]),
  ].join(', ');
}

function megabytes(bytes: number): string {
  return `${grouped(Math.round(bytes / 2 ** 20))} MB`;
}
