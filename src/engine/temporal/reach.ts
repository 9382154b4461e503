import type { Automaton } from './automaton.js';
import { BitSet } from './bit-set.js';
import type { Budget } from './budget.js';
import { NOWHERE } from './graph.js';
import type { Product } from './product.js';

const SLICE = 2 ** 18;

/** The reachable nodes where the automaton is in a recurrent state and has a move. */
export async function recurrentRegion(product: Product, budget: Budget): Promise<BitSet> {
  const region = new BitSet(product.recurrent, budget);
  if (product.recurrent === 0) return region;
  await budget.scope(async () => {
    const sweep = new Sweep(product, region, budget);
    while (sweep.advance()) await budget.pause();
  });
  return region;
}

/** Visits nodes in ascending order, as the columns lie in memory. Only those found behind the cursor are stacked. */
class Sweep {
  private readonly everywhere: Uint8Array;
  private readonly seen: BitSet;
  private behind: Int32Array;
  private top = 0;
  private cursor = 0;

  constructor(
    private readonly product: Product,
    private readonly region: BitSet,
    private readonly budget: Budget,
  ) {
    const { size, initials } = product.graph;
    this.everywhere = reachedEverywhere(product.automaton);
    this.seen = new BitSet(product.size, budget);
    this.behind = budget.allocate(Int32Array, 64);
    for (let state = 0; state < initials; state++) this.seen.add(product.firstInitial + state);
    this.everywhere.forEach((reached, q) => {
      if (reached && this.leadsOn(q)) this.seen.addRange(q * size, (q + 1) * size);
      else if (reached && q < product.automaton.recurrent) this.addAllWithMoves(q);
    });
  }

  /** Does a slice of the work, and says whether any is left. */
  advance(): boolean {
    for (let work = 0; work < SLICE; work++) {
      if (this.top > 0) {
        this.visit(this.behind[--this.top]);
        continue;
      }
      const node = this.seen.next(this.cursor);
      if (node < 0) return false;
      this.cursor = node + 1;
      this.visit(node);
    }
    return true;
  }

  /** Whether a visit to a node of `q` could discover another. */
  private leadsOn(q: number): boolean {
    const { automaton } = this.product;
    return lettersOf(automaton).some((letter) => targetsOf(automaton, q, letter).some((to) => !this.everywhere[to]));
  }

  /** All that the visits to the nodes of `q` would do, where they discover nothing. */
  private addAllWithMoves(q: number): void {
    const { automaton, graph, letterOf } = this.product;
    const { size, valuationOf } = graph;
    const { words } = this.region;
    const hasMove = letterOf.map((letter) => Number(targetsOf(automaton, q, letter).length > 0));
    for (let state = 0, node = q * size; state < size; state++, node++) {
      words[node >> 5] |= hasMove[valuationOf[state]] << node;
    }
  }

  private visit(node: number): void {
    const { product } = this;
    const { firstMove, to } = product.automaton;
    const { size, firstEdge, targets } = product.graph;
    const row = product.rowOf(node);
    for (let move = firstMove[row]; move < firstMove[row + 1]; move++) {
      if (node < product.recurrent) this.region.add(node);
      if (this.everywhere[to[move]]) continue;
      const base = to[move] * size;
      const state = product.stateOf(node);
      this.discover(base + state);
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        if (targets[edge] !== NOWHERE) this.discover(base + targets[edge]);
      }
    }
  }

  private discover(node: number): void {
    if (this.seen.has(node)) return;
    this.seen.add(node);
    if (node >= this.cursor) return;
    this.behind = this.budget.grow(this.behind, this.top + 1);
    this.behind[this.top++] = node;
  }
}

/**
 * Marks the automaton states that are reached together with every state of the graph where they have a move: an
 * initial one that can always wait, and those that it then enters by stuttering. No edge need be read to find these
 * nodes, and for `always eventually` there are no others.
 */
function reachedEverywhere(automaton: Automaton): Uint8Array {
  const { initial, size } = automaton;
  const letters = lettersOf(automaton);
  const marked = new Uint8Array(size);
  if (!letters.every((letter) => targetsOf(automaton, initial, letter).includes(initial))) return marked;
  marked.fill(1);
  for (const letter of letters) {
    const entered = new Set(targetsOf(automaton, initial, letter));
    for (let q = 0; q < size; q++) if (!entered.has(q) && targetsOf(automaton, q, letter).length > 0) marked[q] = 0;
  }
  return marked;
}

/** All but the letter of opaque states. */
function lettersOf({ letters }: Automaton): number[] {
  return Array.from({ length: letters - 1 }, (_, i) => i + 1);
}

function targetsOf({ size, firstMove, to }: Automaton, q: number, letter: number): Int32Array {
  return to.subarray(firstMove[letter * size + q], firstMove[letter * size + q + 1]);
}
