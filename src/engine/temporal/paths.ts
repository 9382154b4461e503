import type { Budget } from './budget.js';
import type { HopTest, Product } from './product.js';

/** An edge of the product. */
export interface Hop {
  readonly from: number;
  readonly to: number;
  readonly move: number;
  readonly edge: number;
}

export interface Path {
  readonly start: number;
  readonly hops: readonly Hop[];
  readonly end: number;
}

export interface Goal {
  /** The hops that may be used. By default, all. */
  readonly along?: HopTest;
  /** The path ends at a node that passes this test, or with a hop that passes the next. */
  readonly node?: (node: number) => boolean;
  readonly hop?: HopTest;
}

const NODES_BETWEEN_PAUSES = 2 ** 14;

/** Finds paths with the fewest steps of the graph; stuttering is free. The caller knows that a path exists. */
export class PathFinder {
  /** The node that each was reached from, plus 1. A source is reached from itself. */
  private readonly parent: Int32Array;
  private queue: Int32Array;
  private queued = 0;

  constructor(
    readonly product: Product,
    private readonly budget: Budget,
  ) {
    this.parent = budget.allocate(Int32Array, product.size);
    this.queue = budget.allocate(Int32Array, 64);
  }

  fromInitial(goal: Goal): Promise<Path> {
    return this.from(this.product.firstInitial, goal, this.product.graph.initials);
  }

  /** From one of the `sources` nodes that begin with `first`. */
  async from(first: number, goal: Goal, sources = 1): Promise<Path> {
    const { product, parent } = this;
    while (this.queued > 0) parent[this.queue[--this.queued]] = 0;
    let found: Path | undefined;
    const arrive = (from: number, to: number): boolean => {
      if (parent[to] !== 0) return false;
      parent[to] = from + 1;
      this.queue = this.budget.grow(this.queue, this.queued + 1);
      this.queue[this.queued++] = to;
      if (goal.node?.(to)) found = this.pathTo(to, goal);
      return found !== undefined;
    };
    const follow: HopTest = (from, to, move, edge) => {
      if (goal.along?.(from, to, move, edge) === false) return false;
      if (!goal.hop?.(from, to, move, edge)) return arrive(from, to);
      const { start, hops } = this.pathTo(from, goal);
      found = { start, hops: [...hops, { from, to, move, edge }], end: to };
      return true;
    };
    for (let node = first; node < first + sources && !found; node++) arrive(node, node);
    // Stuttering is tried as soon as a node is queued, so the queue stays in order of steps.
    for (let stepped = 0, stuttered = 0; !found;) {
      if (stuttered < this.queued) product.someStutter(this.queue[stuttered++], follow);
      else if (stepped === this.queued) throw new Error('a path that must exist was not found');
      else {
        product.someStep(this.queue[stepped++], follow);
        if (stepped % NODES_BETWEEN_PAUSES === 0) await this.budget.pause();
      }
    }
    return found;
  }

  private pathTo(end: number, { along }: Goal): Path {
    const hops: Hop[] = [];
    let node = end;
    const record: HopTest = (from, to, move, edge) =>
      to === node && along?.(from, to, move, edge) !== false && hops.push({ from, to, move, edge }) > 0;
    for (let from = this.parent[node] - 1; from !== node; node = from, from = this.parent[node] - 1) {
      if (!this.product.someStutter(from, record)) this.product.someStep(from, record);
    }
    return { start: node, hops: hops.reverse(), end };
  }
}
