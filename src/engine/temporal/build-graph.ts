import { Check, type GraphExpansion, type Model } from '../model.js';
import { Arenas } from '../shares/arena.js';
import type { Budget, Column, ColumnType } from './budget.js';
import { OPAQUE, type Gap, type Graph } from './graph.js';
import { Numbering } from './numbering.js';

export interface GraphOptions {
  /** How many labels the model has. */
  readonly labels: number;
  /** A guess. If it is right, no column is ever copied. */
  readonly size?: { readonly states: number; readonly transitions: number };
  readonly maxDepth?: number;
  readonly maxStates?: number;
  readonly onGrowth?: (states: number, transitions: number) => void;
}

const BATCH = 512;
const BATCHES_BETWEEN_PAUSES = 4;

/** Apart from the states, because an arena is slow to switch to a large set. */
const valuationArenas = new Arenas();

const GAP_OF_CHECK = new Map<number, Gap>([
  [Check.runtime, 'runtime-error'],
  [Check.cutOff, 'constraint'],
  [Check.limit, 'limit'],
]);

/** Throws `Stopped` if the budget runs out. */
export async function buildGraph(model: Model, options: GraphOptions, budget: Budget): Promise<Graph> {
  const builder = new GraphBuilder(model, options, budget);
  try {
    builder.start();
    while (!builder.isComplete()) {
      await budget.pause();
      for (let i = 0; i < BATCHES_BETWEEN_PAUSES && !builder.isComplete(); i++) builder.expandBatch();
      options.onGrowth?.(builder.states.size, builder.edges);
    }
    return builder.finish();
  } finally {
    builder.close();
  }
}

/** The narrowest that holds so many values. */
function columnFor(values: number): ColumnType<Column> {
  return values <= 2 ** 8 ? Uint8Array : values <= 2 ** 16 ? Uint16Array : Int32Array;
}

function hasNegative(values: Int32Array): boolean {
  let signs = 0;
  for (let i = 0; i < values.length; i++) signs |= values[i];
  return signs < 0;
}

class GraphBuilder {
  readonly states: Numbering;
  edges = 0;
  private readonly valuations: Numbering;
  private initials = 0;
  private firstEdge: Uint32Array;
  private targets: Int32Array;
  private labels: Column;
  private valuationOf: Column;
  private expanded = 0;
  private depth = -1;
  private levelEnd = 0;
  private gap?: Gap;
  private failedAtomAt?: number;

  constructor(
    private readonly model: Model,
    private readonly options: GraphOptions,
    private readonly budget: Budget,
  ) {
    const { states, transitions } = options.size ?? { states: 64, transitions: 256 };
    this.states = new Numbering(model.words, budget, states);
    this.states.capacity = options.maxStates ?? Infinity;
    this.valuations = new Numbering(Math.ceil(model.atoms / 32), budget, undefined, valuationArenas);
    this.firstEdge = budget.allocate(Uint32Array, states + 1);
    this.valuationOf = budget.allocate(columnFor(2 ** model.atoms + 1), states);
    this.targets = budget.allocate(Int32Array, transitions);
    this.labels = budget.allocate(columnFor(options.labels), transitions);
  }

  start(): void {
    const fired = this.model.initial((batch, count) => void this.states.number(batch, count));
    for (const check of fired) this.gap ??= GAP_OF_CHECK.get(check);
    this.initials = this.states.size;
  }

  isComplete(): boolean {
    return this.expanded === this.states.size;
  }

  expandBatch(): void {
    if (this.expanded === this.levelEnd) this.startLevel();
    const first = this.expanded;
    const batch = this.model.expandGraph(this.states.keys, first, Math.min(BATCH, this.levelEnd - first));
    this.expanded += batch.expanded;
    this.storeValuations(batch, first);
    this.noteFindings(batch, first);
    this.storeEdges(batch, first);
  }

  finish(): Graph {
    const { states, initials, firstEdge, targets, labels, valuationOf, valuations, failedAtomAt } = this;
    const limit = states.size >= (this.options.maxStates ?? Infinity) ? 'max-states' : 'max-depth';
    const gap = this.gap ?? (states.overflowed ? limit : undefined);
    const columns = { states: states.keys, firstEdge, targets, labels, valuationOf };
    return { size: states.size, initials, ...columns, valuations, gap, failedAtomAt };
  }

  close(): void {
    this.valuations.close();
    this.states.close();
  }

  private startLevel(): void {
    this.levelEnd = this.states.size;
    if (++this.depth === this.options.maxDepth) this.states.capacity = this.states.size;
  }

  private storeValuations({ truths, expanded }: GraphExpansion, first: number): void {
    const valuationOf = (this.valuationOf = this.budget.grow(this.valuationOf, first + expanded));
    const numbers = this.valuations.number(truths, expanded);
    for (let i = 0; i < expanded; i++) valuationOf[first + i] = numbers[i] + 1;
  }

  private noteFindings({ findings, labels, ends }: GraphExpansion, first: number): void {
    for (const { check, index, onStep } of findings) {
      this.gap ??= GAP_OF_CHECK.get(check);
      const atomFailed = check === Check.runtime && !onStep;
      if (atomFailed) this.failedAtomAt ??= first + index;
      if (atomFailed || check === Check.limit) {
        // What is true or enabled here is not known. Its steps are cut off, so that no state is reached only through it.
        this.valuationOf[first + index] = OPAQUE;
        labels.fill(~0, index === 0 ? 0 : ends[index - 1], ends[index]);
      }
    }
  }

  private storeEdges(batch: GraphExpansion, first: number): void {
    const { budget, edges } = this;
    const { ends, expanded } = batch;
    const count = ends[expanded - 1];
    const firstEdge = (this.firstEdge = budget.grow(this.firstEdge, first + expanded + 1));
    const targets = (this.targets = budget.grow(this.targets, edges + count));
    const labels = (this.labels = budget.grow(this.labels, edges + count));
    const signed = batch.labels.subarray(0, count);
    const hasCuts = hasNegative(signed);
    labels.set(hasCuts ? signed.map((label) => (label < 0 ? ~label : label)) : signed, edges);
    const numbers = this.states.number(batch.successors, count, hasCuts ? signed : undefined);
    targets.set(numbers.subarray(0, count), edges);
    for (let i = 0; i < expanded; i++) firstEdge[first + i + 1] = edges + ends[i];
    this.edges += count;
  }
}
