import { BitSet } from './bit-set.js';
import type { Budget } from './budget.js';
import { NOWHERE } from './graph.js';
import type { HopTest, Product } from './product.js';

/** A strongly connected component. It is valid only while it is being visited. */
export interface Component {
  /** Its nodes are `nodes[start]` up to `nodes[end]`. */
  readonly nodes: Int32Array;
  readonly start: number;
  readonly end: number;
  /** Whether a successor of one of its nodes belongs to it. */
  keeps(successor: number): boolean;
}

const SLICE = 2 ** 17;
/** A frame is a node, the move and the edge to go on with, and the lowest rank that it reaches. */
const FRAME = 4;

/**
 * Visits the components of the part of the product that lies in `region`, each after all that it leads to, and takes
 * their nodes out of the region. The visitor may put back some of them: these are then split into components afresh.
 */
export function visitComponents(
  product: Product,
  region: BitSet,
  budget: Budget,
  visit: (component: Component) => void,
): Promise<void> {
  return budget.scope(async () => {
    if (region.next(0) < 0) return;
    const search = new ComponentSearch(product, region, budget, visit);
    while (search.advance()) await budget.pause();
  });
}

/** Tarjan's algorithm, with its recursion in `frames`. */
class ComponentSearch implements Component {
  /** The nodes that were entered and are in no component yet. */
  nodes: Int32Array;
  start = 0;
  end = 0;
  /** A node's place in `nodes` plus 1, or 0 if it is not there. */
  private readonly rank: Int32Array;
  private frames: Uint32Array;
  private depth = 0;
  private root = 0;

  constructor(
    private readonly product: Product,
    private readonly region: BitSet,
    private readonly budget: Budget,
    private readonly visit: (component: Component) => void,
  ) {
    this.rank = budget.allocate(Int32Array, product.recurrent);
    this.nodes = budget.allocate(Int32Array, 64);
    this.frames = budget.allocate(Uint32Array, 64 * FRAME);
  }

  keeps(successor: number): boolean {
    return successor < this.rank.length && this.rank[successor] !== 0;
  }

  /** Does a slice of the work, and says whether any is left. */
  advance(): boolean {
    for (let work = 0; work < SLICE; work++) {
      if (this.depth === 0) {
        // No node below the last root can have been put back, for it had left the region before.
        this.root = this.region.next(this.root);
        if (this.root < 0) return false;
        this.enter(this.root);
      }
      const child = this.nextChild(this.depth - FRAME);
      if (child >= 0) this.enter(child);
      else this.leave();
    }
    return true;
  }

  private enter(node: number): void {
    const { product, depth } = this;
    if (this.end === this.nodes.length) this.nodes = this.budget.grow(this.nodes, this.end + 1);
    if (depth + FRAME > this.frames.length) this.frames = this.budget.grow(this.frames, depth + FRAME);
    const { frames } = this;
    this.nodes[this.end++] = node;
    this.rank[node] = this.end;
    frames[depth] = node;
    frames[depth + 1] = product.automaton.firstMove[product.rowOf(node)];
    frames[depth + 2] = product.graph.firstEdge[product.stateOf(node)];
    frames[depth + 3] = this.end;
    this.depth = depth + FRAME;
  }

  /** Goes on through a frame's successors up to one that is yet to be entered, and returns it or −1. */
  private nextChild(frame: number): number {
    const { product, frames, rank, region } = this;
    const { size, firstEdge, targets } = product.graph;
    const { firstMove, to, recurrent } = product.automaton;
    const state = product.stateOf(frames[frame]);
    const lastMove = firstMove[product.rowOf(frames[frame]) + 1];
    const stutter = firstEdge[state + 1];
    let edge = frames[frame + 2];
    let low = frames[frame + 3];
    for (let move = frames[frame + 1]; move < lastMove; move++, edge = firstEdge[state]) {
      if (to[move] >= recurrent) continue;
      const base = to[move] * size;
      for (; edge <= stutter; edge++) {
        const target = edge === stutter ? state : targets[edge];
        if (target === NOWHERE || !region.has(base + target)) continue;
        const reached = rank[base + target];
        if (reached === 0) {
          frames[frame + 1] = move;
          frames[frame + 2] = edge + 1;
          frames[frame + 3] = low;
          return base + target;
        }
        if (reached < low) low = reached;
      }
    }
    frames[frame + 3] = low;
    return -1;
  }

  private leave(): void {
    const { frames, rank, nodes, end } = this;
    const frame = (this.depth -= FRAME);
    const low = frames[frame + 3];
    if (nodes[low - 1] !== frames[frame]) {
      if (low < frames[frame - 1]) frames[frame - 1] = low;
      return;
    }
    const start = (this.start = low - 1);
    for (let i = start; i < end; i++) this.region.delete(nodes[i]);
    this.visit(this);
    for (let i = start; i < end; i++) rank[nodes[i]] = 0;
    this.end = start;
  }
}

/** Tests whether a hop ends in the component of `node` within `region`. The region is used up. */
export async function withinComponentOf(
  node: number,
  product: Product,
  region: BitSet,
  budget: Budget,
): Promise<HopTest> {
  const members = new BitSet(product.size, budget);
  await visitComponents(product, region, budget, ({ nodes, start, end }) => {
    let place = start;
    while (place < end && nodes[place] !== node) place++;
    if (place < end) for (let i = start; i < end; i++) members.add(nodes[i]);
  });
  return (_from, to) => members.has(to);
}
