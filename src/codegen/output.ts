import { Check } from '../engine/model.js';
import type { Callee, FunctionBuilder, Register } from '../wasm/function-builder.js';
import * as t from '../wasm/term.js';
import type { Buffers } from './image.js';
import { Status, type Program } from './program.js';
import { inMemory, type Place } from './values/place.js';

/** Small enough to stay in the processor's cache. */
const SUCCESSOR_BYTES = 2 ** 18;
const MAX_BATCH = 1024;

/** The buffers through which successors and findings leave the generated code, and the globals that track them. */
export class Output {
  readonly buffers: Buffers;
  /** Which state of the batch is being expanded. */
  readonly index: Register;
  /** Differs for each state expanded, and is even. */
  readonly stamp: Register;
  /** Nonzero in `expandGraph`. */
  readonly graph: Register;
  /** The state has a step that is cut off or fails, and so is no deadlock. */
  readonly stopped: Register;
  private readonly count: Register;
  private readonly flushed: Register;
  private readonly found: Register;
  /** For each finding, the stamp of the state where it last fired. */
  private readonly fired: number;
  private readonly fireOnce: Callee;
  private readonly failure: Callee;

  constructor(
    private readonly program: Program,
    private readonly words: number,
    private readonly checks: number,
    atoms: number,
  ) {
    const { module } = program;
    [this.index, this.graph, this.stopped, this.count, this.flushed, this.found] = Array.from({ length: 6 }, () =>
      module.addGlobal('i32'),
    );
    this.stamp = module.addGlobal('i64');
    const capacity = Math.max(64, Math.floor(SUCCESSOR_BYTES / (8 * words)));
    const batch = Math.min(MAX_BATCH, capacity >> 2);
    this.buffers = {
      batch,
      capacity,
      retired: program.allocate(4 * checks),
      totals: program.allocate(8),
      input: program.allocate(8 * words * batch),
      ends: program.allocate(4 * batch),
      truths: program.allocate(4 * Math.ceil(atoms / 32) * batch),
      labels: program.allocate(4 * capacity),
      successors: program.allocate(8 * words * capacity),
    };
    this.fired = program.allocate(16 * checks);
    this.fireOnce = this.defineFire();
    this.failure = this.defineFailure();
  }

  /** How many successors the batch has so far. */
  get total(): t.Term {
    return t.add(this.flushed, this.count);
  }

  start(fn: FunctionBuilder): void {
    for (const global of [this.index, this.count, this.flushed, this.found]) fn.set(global, 0);
  }

  finish(fn: FunctionBuilder): void {
    fn.store(t.i32(this.buffers.totals), 0, this.flushed);
    fn.store(t.i32(this.buffers.totals), 4, this.found);
  }

  /** Where the next successor goes. */
  slot(fn: FunctionBuilder): Place {
    return inMemory(fn.pin(t.mul(this.count, 8 * this.words)), this.buffers.successors);
  }

  /** Keeps what is in the slot. */
  accept(fn: FunctionBuilder, label: t.Term): void {
    const position = fn.pin(this.count);
    fn.store(t.shl(position, 2), this.buffers.labels, label);
    fn.set(this.count, t.add(position, 1));
    fn.when(t.eq(position, this.buffers.capacity - 1), () => this.flush(fn));
  }

  /** Notes a step that leads to no state of the graph. */
  cut(fn: FunctionBuilder, label: t.Term): void {
    fn.set(this.stopped, 1);
    fn.when(this.graph, () => this.accept(fn, t.complement(label)));
  }

  flush(fn: FunctionBuilder): void {
    fn.call(this.program.host.flush, this.flushed, this.count);
    fn.set(this.flushed, this.total);
    fn.set(this.count, 0);
  }

  isWanted(check: number): t.Term {
    return t.isZero(t.load('i32', t.i32(this.buffers.retired + 4 * check)));
  }

  fire(fn: FunctionBuilder, check: number, onStep: t.Term): void {
    fn.when(this.isWanted(check), () => fn.call(this.fireOnce, t.add(onStep, 2 * check)));
  }

  /** After a jump to a fault label: reports the run-time error or the limit. */
  fail(fn: FunctionBuilder, onStep: t.Term): void {
    fn.call(this.failure, onStep);
  }

  /** Returns what to emit to take back the successors and findings from here on. */
  checkpoint(fn: FunctionBuilder): () => void {
    const [total, found] = [fn.pin(this.total), fn.pin(this.found)];
    return () => {
      fn.set(this.flushed, t.select(t.lt(total, this.flushed), total, this.flushed));
      fn.set(this.count, t.sub(total, this.flushed));
      fn.set(this.found, found);
      fn.clearBytes(t.i32(this.fired), 16 * this.checks);
    };
  }

  private defineFire(): Callee {
    const fn = this.program.addFunction({ parameters: ['i32'] });
    const [finding] = fn.arguments;
    fn.when(t.ne(t.load('i64', t.shl(finding, 3), this.fired), this.stamp), () => {
      fn.store(t.shl(finding, 3), this.fired, this.stamp);
      fn.call(this.program.host.found, this.found, this.index, finding);
      fn.set(this.found, t.add(this.found, 1));
    });
    return fn;
  }

  private defineFailure(): Callee {
    const { status } = this.program;
    const fn = this.program.addFunction({ parameters: ['i32'] });
    const [limit, runtime] = [Check.limit, Check.runtime].map((check) => () => this.fire(fn, check, fn.arguments[0]));
    fn.when(t.and(status, Status.limit), limit, runtime);
    fn.set(status, 0);
    return fn;
  }
}
