import { alphabetOf } from './alphabet.js';
import { automatonOf, type Move } from './automaton.js';
import { BitSet } from './bit-set.js';
import type { Budget } from './budget.js';
import { visitComponents, withinComponentOf, type Component } from './components.js';
import { NOWHERE, OPAQUE, type Graph } from './graph.js';
import { PathFinder, type Hop } from './paths.js';
import { Product, STUTTER, type HopTest } from './product.js';
import { recurrentRegion } from './reach.js';
import { lassoOf, runOf, type Run } from './run.js';

/** How many steps of its own can a process take from a state where atom `from` holds, until atom `to` does? */
export interface BoundQuestion {
  readonly from: number;
  readonly to: number;
  /** For each label, whether it is the process's. */
  readonly own: readonly boolean[];
  /** Give a run that reaches the bound, if that is greater than this. */
  readonly worstCaseAbove?: number;
}

export type BoundAnswer =
  | { readonly kind: 'bounded'; readonly bound: number; readonly worstCase?: Run }
  /** While the process waits, it has no step in the last state; or it takes one in the loop. */
  | { readonly kind: 'blocked' | 'unbounded'; readonly run: Run };

export function findBound(graph: Graph, question: BoundQuestion, budget: Budget): Promise<BoundAnswer> {
  return budget.scope(async () => {
    const product = waitingProduct(graph, question, budget);
    const waits = new Waits(product, question, budget);
    await visitComponents(product, await recurrentRegion(product, budget), budget, (part) => waits.measure(part));
    if (waits.fails) return waits.failure();
    const { bound } = waits;
    const wanted = bound > (question.worstCaseAbove ?? Infinity);
    return { kind: 'bounded', bound, worstCase: wanted ? await waits.worstCase() : undefined };
  });
}

/** The automaton idles, then waits. Only waiting is recurrent, so a waiting node has the number of its state. */
function waitingProduct(graph: Graph, { from, to }: BoundQuestion, budget: Budget): Product {
  const alphabet = alphabetOf(graph, [from, to], budget);
  const idle: Move = { to: 0, owed: 1n };
  const wait: Move = { to: 1, owed: 0n };
  const letters = Array.from({ length: alphabet.size + 1 }, (_, letter) => letter);
  const waiting = letters.map((letter) => (letter === OPAQUE || alphabet.isTrue(letter, to) ? [] : [wait]));
  const idling = letters.map((letter) =>
    letter === OPAQUE ? [] : [idle, ...(alphabet.isTrue(letter, from) ? waiting[letter] : [])],
  );
  return new Product(graph, automatonOf([idling, waiting]), alphabet);
}

/** The longest path through the waiting states, where only the process's own steps have length. */
class Waits {
  bound = 0;
  fails = false;
  /** For each waiting state, the most steps that the process may still take; 0 for other states. */
  private readonly remaining: Int32Array;
  private readonly blocked: BitSet;
  /** The components inside which the process has a step. */
  private readonly endless: BitSet;

  constructor(
    private readonly product: Product,
    private readonly question: BoundQuestion,
    private readonly budget: Budget,
  ) {
    this.remaining = budget.allocate(Int32Array, product.graph.size);
    this.blocked = new BitSet(product.size, budget);
    this.endless = new BitSet(product.size, budget);
  }

  /** The components that this one leads to have been measured. */
  measure(component: Component): void {
    const { firstEdge, targets } = this.product.graph;
    const { nodes, start, end } = component;
    let longest = 0;
    let endless = false;
    for (let i = start; i < end; i++) {
      let blocked = true;
      for (let edge = firstEdge[nodes[i]]; edge < firstEdge[nodes[i] + 1]; edge++) {
        const own = this.isOwn(edge);
        blocked &&= !own;
        if (targets[edge] === NOWHERE) continue;
        endless ||= own && component.keeps(targets[edge]);
        longest = Math.max(longest, this.remaining[targets[edge]] + Number(own));
      }
      if (blocked) this.blocked.add(nodes[i]);
      this.fails ||= blocked || endless;
    }
    for (let i = start; i < end; i++) {
      this.remaining[nodes[i]] = longest;
      if (endless) this.endless.add(nodes[i]);
    }
    this.bound = Math.max(this.bound, longest);
  }

  async failure(): Promise<BoundAnswer> {
    const { product, budget } = this;
    const paths = new PathFinder(product, budget);
    const stem = await paths.fromInitial({ node: (node) => this.blocked.has(node) || this.endless.has(node) });
    if (this.blocked.has(stem.end)) return { kind: 'blocked', run: runOf(product, stem) };
    const along = await withinComponentOf(stem.end, product, this.endless, budget);
    const out = await paths.from(stem.end, { along, hop: this.isOwnHop });
    const back = await paths.from(out.end, { along, node: (node) => node === stem.end });
    return { kind: 'unbounded', run: lassoOf(product, stem, [...out.hops, ...back.hops]) };
  }

  async worstCase(): Promise<Run> {
    const { product, remaining, bound } = this;
    const paths = new PathFinder(product, this.budget);
    const stem = await paths.fromInitial({ node: (node) => node < product.recurrent && remaining[node] === bound });
    const along: HopTest = (from, to, _move, edge) => remaining[to] + Number(this.isOwn(edge)) === remaining[from];
    const hops: Hop[] = [...stem.hops];
    for (let at = stem.end; remaining[at] > 0;) {
      const leg = await paths.from(at, { along, hop: this.isOwnHop });
      for (const hop of leg.hops) hops.push(hop);
      at = leg.end;
    }
    return runOf(product, { start: stem.start, hops });
  }

  private isOwn(edge: number): boolean {
    return edge !== STUTTER && this.question.own[this.product.graph.labels[edge]];
  }

  private readonly isOwnHop: HopTest = (_from, _to, _move, edge) => this.isOwn(edge);
}
