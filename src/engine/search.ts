import type { Crew } from './crew/crew.js';
import { ThreadCrew } from './crew/thread-crew.js';
import { asInterruption, type Interruption } from './failure.js';
import { LevelLoop } from './level-loop.js';
import type { Model } from './model.js';
import { Monitor } from './monitor.js';
import type { Position } from './position.js';
import type { Ending, Hit, SearchOptions, SearchResult } from './search-types.js';
import { collisionChance } from './shares/fingerprinted.js';
import type { Storage } from './shares/share.js';
import { nameScratch, removeScratch } from './store/scratch.js';
import type { Store } from './store/store.js';

export * from './search-types.js';

/** Breadth-first search. Rejects with a `StoreError`, or with the error of a thread that crashed. */
export async function search(model: Model, options: SearchOptions = {}): Promise<SearchResult> {
  // A state of two words is its own fingerprint, and a delegate works on whole states in files.
  const fingerprints = !!options.fingerprints && model.words > 2 && !options.delegate;
  // Loaded late, because the cryptography for its checksums would slow every start.
  const store = options.store && new (await import('./store/store.js')).Store(options.store, model, fingerprints);
  const storage = { words: model.words, directory: store?.sharesDirectory ?? nameScratch(), fingerprints };
  const run = new Run(model, options, storage, store);
  try {
    return await run.result();
  } catch (error) {
    await run.close();
    throw error;
  }
}

/** Holds what a search needs until it is closed: its crew, and its store or scratch directory. */
class Run {
  private crew?: Crew;
  private saved?: Position;

  constructor(
    private readonly model: Model,
    private readonly options: SearchOptions,
    private readonly storage: Storage,
    private readonly store?: Store,
  ) {}

  async result(): Promise<SearchResult> {
    const { model, options, storage, store } = this;
    const monitor = new Monitor(options);
    const checkpoint = await store?.read();
    this.saved = checkpoint?.position;
    const loop = new LevelLoop(options, monitor, checkpoint?.position);
    const threads = new ThreadCrew(model, storage, options, checkpoint?.shares, checkpoint?.position.width);
    this.crew = threads;

    let ending: Ending = 'aborted';
    const interruption = await interruptionOf(async () => {
      if (!checkpoint) await loop.seed(threads);
      if (options.delegate && loop.position) {
        this.crew = options.delegate(storage, await threads.save(loop.position.depth));
        await threads.close();
      }
      ending = await loop.run(this.crew ?? threads, (position) =>
        store?.isCheckpointDue ? this.save(position) : undefined,
      );
    });
    const failedSave = await interruptionOf(() => this.save(loop.position));
    const { outcome } = loop;
    return {
      ...outcome,
      ending: interruption?.ending ?? ending,
      shortage: interruption?.shortage ?? (failedSave && `The last checkpoint was not written. ${failedSave.shortage}`),
      workers: this.crew.size,
      missChance: options.fingerprints ? Number(storage.fingerprints) * collisionChance(outcome.states) : undefined,
      pathTo: (hit) => this.pathTo(hit),
      close: () => this.close(),
    };
  }

  async close(): Promise<void> {
    const { crew } = this;
    this.crew = undefined;
    try {
      await crew?.close();
    } finally {
      if (this.store) this.store.close();
      else removeScratch(this.storage.directory);
    }
  }

  private async save(position: Position | undefined): Promise<void> {
    if (!this.store || !this.crew || !position || position === this.saved) return;
    this.store.write(position, await this.crew.save(position.depth));
    this.saved = position;
  }

  /** No state knows its parent: each step back is found by expanding the level above again. */
  private async pathTo({ state, steps, onStep }: Hit): Promise<Int32Array[]> {
    if (!this.crew) throw new Error('The search has been closed.');
    if (!state) return [];
    const path = [state];
    for (let depth = steps - Number(onStep) - 1; depth >= 0; depth--) {
      const predecessor = await this.crew.predecessor(depth, path[path.length - 1]);
      if (!predecessor) throw new Error(`A state at depth ${depth + 1} has no predecessor.`);
      path.push(predecessor);
    }
    return path.reverse();
  }
}

async function interruptionOf(action: () => Promise<void>): Promise<Interruption | undefined> {
  try {
    await action();
    return undefined;
  } catch (error) {
    const interruption = asInterruption(error);
    if (!interruption) throw error;
    return interruption;
  }
}
