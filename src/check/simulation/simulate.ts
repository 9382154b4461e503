import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { instantiate } from '../../codegen/instance.js';
import { Check } from '../../engine/model.js';
import { confirmedResult } from '../confirm.js';
import { onThreads, resultsOf } from '../executor.js';
import { CheckerFault, noInitialState } from '../faults.js';
import { identify, Judge, withRuntime, type Subject } from '../judge.js';
import type { Spec } from '../open.js';
import type { SimulateOptions } from '../options.js';
import { portable } from '../portable.js';
import { prepareModel, type ModelRequest, type Prepared } from '../prepare.js';
import { NOTHING_FOUND, undecided, type CheckResult, type PropertyResult } from '../result.js';
import { runOn } from '../run.js';
import type { Task } from '../tasks.js';
import { runBatch, violationChecks, type Batch, type BatchResult } from './batch.js';
import { shorten } from './shorten.js';
import { Walker } from './walker.js';

const DEFAULT_RUNS = 10_000;
const DEFAULT_DEPTH = 500;
const STEPS_PER_BATCH = 50_000;
/** A simulation that is over sooner does not pay for starting threads. */
const MILLISECONDS_ALONE = 400;

/** Random runs can show a violation or a witness. They never show that anything else holds. */
export function simulateSpec(spec: Spec, options: SimulateOptions = {}): Promise<CheckResult> {
  return runOn(spec, options, async ({ safety, temporal }) => {
    const simulation = new Simulation(spec, { properties: safety.map(({ name }) => name), reductions: [] }, options);
    await simulation.run();
    const { runs, steps, depth, seed } = simulation;
    const properties = [
      ...withRuntime(safety).map((subject) => simulation.resultOf(subject)),
      ...temporal.map((property) => undecided(property, 'a finite run cannot refute it')),
    ];
    return {
      ...NOTHING_FOUND,
      states: steps + runs,
      transitions: steps,
      depth,
      properties,
      simulation: { seed, runs },
    };
  });
}

class Simulation {
  readonly seed: number;
  runs = 0;
  steps = 0;
  depth = 0;
  private readonly maxDepth: number;
  private readonly prepared: Prepared;
  private readonly walker: Walker;
  /** By check, the first run in which it fired. */
  private readonly fired = new Map<number, number>();

  constructor(
    private readonly spec: Spec,
    private readonly request: ModelRequest,
    private readonly options: SimulateOptions,
  ) {
    this.seed = options.seed ?? Math.floor(Math.random() * 2 ** 32);
    this.maxDepth = options.maxDepth ?? DEFAULT_DEPTH;
    this.prepared = prepareModel(spec.relation, request);
    this.walker = new Walker(instantiate(this.prepared.compiled.image), this.seed);
  }

  async run(): Promise<void> {
    const { firedAtStart, starts } = this.walker;
    const violations = violationChecks(this.prepared);
    if (firedAtStart.some((check) => violations.has(check))) return;
    if (starts.length === 0 && firedAtStart.includes(Check.limit)) return;
    if (starts.length === 0) throw noInitialState(firedAtStart.includes(Check.cutOff));
    const { timeout = Infinity, signal } = this.options;
    const end = new AbortController();
    const stop = (): void => end.abort();
    const timer = timeout * 1000 < 2 ** 31 ? setTimeout(stop, timeout * 1000) : undefined;
    signal?.addEventListener('abort', stop);
    try {
      if (!signal?.aborted) await this.gather(end.signal);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    }
  }

  private async gather(signal: AbortSignal): Promise<void> {
    const { onProgress } = this.options;
    for await (const { runs, steps, depth, fired, violated } of this.results(signal)) {
      this.runs += runs;
      this.steps += steps;
      this.depth = Math.max(this.depth, depth);
      for (const [check, run] of fired) if (!this.fired.has(check)) this.fired.set(check, run);
      if (violated || signal.aborted) return;
      const states = this.steps + this.runs;
      onProgress?.({ phase: 'simulation', states, transitions: this.steps, memoryBytes: process.memoryUsage.rss() });
    }
  }

  /** In the order of the runs, wherever they are made, so that the outcome depends on the seed alone. */
  private async *results(signal: AbortSignal): AsyncGenerator<BatchResult, void> {
    const { workers = availableParallelism(), cluster, onNotice } = this.options;
    if (cluster !== undefined) {
      const { clusterExecutor } = await import('../cluster.js');
      return yield* resultsOf(await clusterExecutor(cluster, onNotice), this.tasks(0), signal);
    }
    const aloneUntil = workers > 1 ? Date.now() + MILLISECONDS_ALONE : Infinity;
    let next = 0;
    for (const batch of this.batches(0)) {
      if (Date.now() >= aloneUntil) return yield* resultsOf(onThreads(workers), this.tasks(next), signal);
      yield runBatch(this.prepared, this.walker, batch);
      next += batch.count;
      // Lets an interrupt through.
      await setImmediate();
    }
  }

  private *batches(from: number): Generator<Batch> {
    const { seed, maxDepth } = this;
    const { timeout, runs = timeout === undefined ? DEFAULT_RUNS : Infinity } = this.options;
    const size = Math.ceil(STEPS_PER_BATCH / (maxDepth + 1));
    for (let first = from; first < runs; first += size)
      yield { seed, maxDepth, first, count: Math.min(size, runs - first) };
  }

  private *tasks(from: number): Generator<Task & { kind: 'walks' }> {
    for (const batch of this.batches(from))
      yield { kind: 'walks', spec: portable(this.spec), model: this.request, batch };
  }

  /** Makes the run again, this time keeping its states. */
  resultOf(subject: Subject): PropertyResult {
    const { prepared, walker } = this;
    const judge = new Judge(this.spec.relation, prepared.properties);
    const check = prepared.checkOf(subject);
    if (walker.firedAtStart.includes(check)) return confirmedResult(judge, prepared, subject);
    const run = this.fired.get(check);
    if (run === undefined) return undecided(identify(subject), 'no run decided it');
    const path: Int32Array[] = [];
    let onStep: boolean | undefined;
    walker.walk(run, this.maxDepth, (state, findings) => {
      path.push(state.slice());
      onStep = findings.find((finding) => finding.check === check)?.onStep;
      return onStep === undefined;
    });
    if (onStep === undefined) throw new CheckerFault(`run ${run} of seed ${this.seed} does not repeat`);
    return confirmedResult(judge, prepared, subject, shorten(walker.model, check, { path, onStep }));
  }
}
