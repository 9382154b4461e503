import type { Finding, Model } from '../../engine/model.js';
import { randomStream } from './random.js';

/** The most initial states that are kept to start from. Of more, the seed picks a sample. */
const MAX_STARTS = 2 ** 16;

/** Sees each state of a run, in a buffer that is reused, and what fired there. Returns whether to go on. */
export type Visitor = (state: Int32Array, findings: readonly Finding[]) => boolean;

/** Random runs of a model. The seed and a run's number fix the run. */
export class Walker {
  readonly starts: Int32Array[] = [];
  /** The checks that fired in making the initial states. */
  readonly firedAtStart: readonly number[];

  constructor(
    readonly model: Model,
    private readonly seed: number,
  ) {
    const { words } = model;
    const random = randomStream(seed, -1);
    let seen = 0;
    this.firedAtStart = model.initial((states, count) => {
      for (let i = 0; i < count; i++) {
        const slot = ++seen <= MAX_STARTS ? seen - 1 : random(seen);
        if (slot < MAX_STARTS) this.starts[slot] = states.slice(i * words, (i + 1) * words);
      }
    });
  }

  /** Returns the number of steps taken. What would take more than `maxDepth` is not shown to `visit`. */
  walk(run: number, maxDepth: number, visit: Visitor): number {
    const { model } = this;
    const { words } = model;
    const random = randomStream(this.seed, run);
    const state = this.starts[random(this.starts.length)].slice();
    for (let depth = 0; ; depth++) {
      const { successors, ends, findings } = model.expand(state, 0, 1);
      const within = depth < maxDepth ? findings : findings.filter(({ onStep }) => !onStep);
      if (!visit(state, within) || depth === maxDepth || ends[0] === 0) return depth;
      const offset = random(ends[0]) * words;
      for (let i = 0; i < words; i++) state[i] = successors[offset + i];
    }
  }
}
