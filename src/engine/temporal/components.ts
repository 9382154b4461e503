import { bitOf, BitSet } from './bit-set.js';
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

const SLICE = 2 ** 15;
/** The words of a frame. `taken` and `enabled` tell of the nodes from this one on: taken by some, enabled by all. */
const Frame = { node: 0, firstPending: 1, low: 2, taken: 3, enabled: 4, words: 5 } as const;

/**
 * Visits the components of the part of the product that lies in `region`, each after all that it leads to, and takes
 * their nodes out of the region. The visitor may put back some of them: these are then split into components afresh.
 *
 * `conditionBits` gives each label a bit for each of some fairness conditions. A component in which one of those is
 * enabled everywhere and never taken is not visited. That is most of them, and it spares reading their edges again.
 */
export function visitComponents(
  product: Product,
  region: BitSet,
  budget: Budget,
  visit: (component: Component) => void,
  conditionBits: Int32Array = new Int32Array(0),
): Promise<void> {
  return budget.scope(async () => {
    if (region.next(0) < 0) return;
    const search = new ComponentSearch(product, region, budget, visit, conditionBits);
    while (search.advance()) await budget.pause();
  });
}

/** Tarjan's algorithm, with its recursion in `frames`. The inner loops keep what they can in locals and in 32 bits. */
class ComponentSearch implements Component {
  /** The nodes that were entered and are in no component yet. */
  nodes: Int32Array;
  start = 0;
  end = 0;
  /** The same nodes, in a form that stays in cache. */
  private readonly open: BitSet;
  /** An open node's place in `nodes`. */
  private readonly rank: Int32Array;
  private frames: Int32Array;
  private depth = 0;
  /** Pairs: a successor that a frame has yet to deal with, and the conditions that the hop to it meets. */
  private pending: Int32Array;
  private top = 0;
  private root = 0;

  constructor(
    private readonly product: Product,
    private readonly region: BitSet,
    private readonly budget: Budget,
    private readonly visit: (component: Component) => void,
    private readonly conditionBits: Int32Array,
  ) {
    this.open = new BitSet(product.recurrent, budget);
    this.rank = budget.scratch(product.recurrent);
    this.nodes = budget.allocate(Int32Array, 64);
    this.frames = budget.allocate(Int32Array, 64 * Frame.words);
    this.pending = budget.allocate(Int32Array, 64);
  }

  keeps(successor: number): boolean {
    return successor < this.rank.length && this.open.has(successor);
  }

  /** Does a slice of the work, and says whether any is left. */
  advance(): boolean {
    for (let work = 0; work < SLICE; work++) {
      if (this.depth === 0) {
        // No node below the last root can have been put back, for it had left the region before.
        this.root = this.region.next(this.root);
        if (this.root < 0) return false;
      }
      const next = this.depth === 0 ? this.root : this.nextChild(this.depth - Frame.words);
      if (next >= 0) this.enter(next);
      else this.leave();
    }
    return true;
  }

  private enter(node: number): void {
    const { depth: frame, top } = this;
    if (this.end === this.nodes.length) this.nodes = this.budget.grow(this.nodes, this.end + 1);
    this.depth += Frame.words;
    if (this.depth > this.frames.length) this.frames = this.budget.grow(this.frames, this.depth);
    const { frames } = this;
    frames[frame + Frame.node] = node;
    frames[frame + Frame.firstPending] = top;
    frames[frame + Frame.low] = this.rank[node] = this.end;
    frames[frame + Frame.taken] = 0;
    frames[frame + Frame.enabled] = this.listSuccessors(node);
    this.nodes[this.end++] = node;
    this.open.add(node);
  }

  /** Makes those in the region pending, with no branch on which they are. Returns the conditions enabled. */
  private listSuccessors(node: number): number {
    const { product, conditionBits } = this;
    const { size, firstEdge, targets, labels } = product.graph;
    const { firstMove, to, recurrent } = product.automaton;
    const region = this.region.words;
    const state = product.stateOf(node);
    const row = product.rowOf(node);
    const first = firstEdge[state];
    const last = firstEdge[state + 1];
    let top = this.top | 0;
    let enabled = 0;
    for (let move = firstMove[row]; move < firstMove[row + 1]; move++) {
      if (to[move] >= recurrent) continue;
      const needed = top + 2 * (last - first + 1);
      if (needed > this.pending.length) this.pending = this.budget.grow(this.pending, needed);
      const { pending } = this;
      const base = Math.imul(to[move], size);
      for (let edge = first; edge < last; edge++) {
        const target = targets[edge];
        const conditions = conditionBits.length > 0 ? conditionBits[labels[edge]] & -Number(target !== state) : 0;
        enabled |= conditions;
        if (target === NOWHERE) continue;
        const successor = (base + target) | 0;
        pending[top] = successor;
        pending[top + 1] = conditions;
        top = (top + (bitOf(region, successor) << 1)) | 0;
      }
      pending[top] = base + state;
      pending[top + 1] = 0;
      if (base + state !== node) top += 2 * bitOf(region, base + state);
    }
    this.top = top;
    return enabled;
  }

  /** Goes through a frame's pending successors up to one that is yet to be entered, and returns it or −1. */
  private nextChild(frame: number): number {
    const { frames, pending, rank } = this;
    const region = this.region.words;
    const open = this.open.words;
    const bottom = frames[frame + Frame.firstPending];
    let low = frames[frame + Frame.low];
    let taken = 0;
    let child = -1;
    let top = this.top | 0;
    for (; top > bottom; top -= 2) {
      const successor = pending[top - 2];
      if (bitOf(open, successor)) {
        low = Math.min(low, rank[successor]);
        taken |= pending[top - 1];
      } else if (bitOf(region, successor)) {
        // It stays pending. If it is still open on the way back, the hop to it lies within a component.
        child = successor;
        break;
      }
    }
    this.top = top;
    frames[frame + Frame.low] = low;
    frames[frame + Frame.taken] |= taken;
    return child;
  }

  private leave(): void {
    const { frames, nodes, end } = this;
    const frame = (this.depth -= Frame.words);
    const low = frames[frame + Frame.low];
    if (nodes[low] !== frames[frame + Frame.node]) {
      const parent = frame - Frame.words;
      frames[parent + Frame.low] = Math.min(frames[parent + Frame.low], low);
      frames[parent + Frame.taken] |= frames[frame + Frame.taken];
      frames[parent + Frame.enabled] &= frames[frame + Frame.enabled];
      return;
    }
    this.start = low;
    for (let i = low; i < end; i++) this.region.delete(nodes[i]);
    if ((frames[frame + Frame.enabled] & ~frames[frame + Frame.taken]) === 0) this.visit(this);
    for (let i = low; i < end; i++) this.open.delete(nodes[i]);
    this.end = low;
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
