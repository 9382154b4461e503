import { beats } from './hits.js';
import type { Finding, Model } from './model.js';
import type { Hit } from './search-types.js';
import type { Outbox } from './shares/outbox.js';
import type { Share } from './shares/share.js';
import { precedes, sameWords } from './shares/words.js';

/** What expanding a level, or some of it, has come to. */
export interface Work {
  readonly expanded: number;
  readonly transitions: number;
  readonly hits: readonly Hit[];
}

export interface Predecessor {
  readonly share: number;
  readonly state: Int32Array;
}

export interface StateReader {
  /** Some more states, which are good until the next call; or nothing, now and at every later call. */
  read(): Int32Array | undefined;
}

const NO_STATES: Int32Array = new Int32Array(0);

/** Runs the model over states of one level, and can pause anywhere. */
export class Expander {
  private reader?: StateReader;
  private readonly retired = new Set<number>();
  private readonly hits = new Map<number, Hit>();
  private depth = 0;
  private expanded = 0;
  private transitions = 0;
  /** What was read last. The states from `next` on are yet to be expanded. */
  private batch = NO_STATES;
  private next = 0;
  /** The successors that are yet to be posted. They lie in the model's buffer. */
  private successors = NO_STATES;
  private posted = 0;
  private made = 0;

  constructor(private readonly model: Model) {}

  get work(): Work {
    return { expanded: this.expanded, transitions: this.transitions, hits: [...this.hits.values()] };
  }

  open(reader: StateReader, depth: number, retired: readonly number[]): void {
    for (const check of retired) {
      if (!this.retired.has(check)) this.model.retire(check);
      this.retired.add(check);
    }
    this.reader = reader;
    this.batch = NO_STATES;
    if (this.hits.size > 0) this.hits.clear();
    this.depth = depth;
    this.expanded = this.transitions = this.next = this.posted = this.made = 0;
  }

  /** Posts successors, or drops them if there is no outbox, and says why it stopped. */
  run(outbox: Outbox | undefined, shouldPause: () => boolean): 'done' | 'full' | 'paused' {
    for (let started = false; ; started = true) {
      this.posted = outbox ? outbox.post(this.successors, this.posted, this.made) : this.made;
      if (this.posted < this.made) return 'full';
      if (this.unexpanded === 0) {
        this.next = 0;
        this.batch = this.reader?.read() ?? NO_STATES;
        if (this.unexpanded === 0) return 'done';
      }
      if (started && shouldPause()) return 'paused';
      this.expandSome();
    }
  }

  /** Of the states at `depth` that lead to `target`, the least one of the first share that has any. */
  predecessor(shares: readonly Share[], depth: number, target: Int32Array): Predecessor | undefined {
    for (const share of shares) {
      let least: Int32Array | undefined;
      share.scan(share.levels.countTo(depth - 1), share.levels.countTo(depth), (states, count) => {
        least = this.leastLeadingTo(target, states, count, least);
      });
      if (least) return { share: share.number, state: least };
    }
    return undefined;
  }

  private get unexpanded(): number {
    return this.batch.length / this.model.words - this.next;
  }

  private expandSome(): void {
    const { expanded, successors, ends, findings } = this.model.expand(this.batch, this.next, this.unexpanded);
    for (const finding of findings) this.note(finding);
    this.successors = successors;
    this.posted = 0;
    this.made = ends[expanded - 1];
    this.transitions += this.made;
    this.expanded += expanded;
    this.next += expanded;
  }

  private note({ index, check, onStep }: Finding): void {
    const { words } = this.model;
    const { batch } = this;
    const at = (this.next + index) * words;
    const steps = this.depth + Number(onStep);
    if (this.retired.has(check) || !beats(steps, batch, at, this.hits.get(check))) return;
    this.hits.set(check, { check, steps, onStep, state: batch.slice(at, at + words) });
  }

  private leastLeadingTo(
    target: Int32Array,
    states: Int32Array,
    count: number,
    least: Int32Array | undefined,
  ): Int32Array | undefined {
    const { words } = this.model;
    for (let first = 0; first < count;) {
      const { expanded, successors, ends } = this.model.expand(states, first, count - first);
      for (let i = 0, made = ends[expanded - 1]; i < made; i++) {
        if (successors[i * words] !== target[0] || !sameWords(successors, i * words, target, 0, words)) continue;
        const at = (first + ends.findIndex((end) => end > i)) * words;
        if (!least || precedes(states, at, least)) least = states.slice(at, at + words);
      }
      first += expanded;
    }
    return least;
  }
}
