import { ALL_OWED } from './automaton.js';
import { conditionsOn, type Fairness } from './fairness.js';
import type { Hop, PathFinder } from './paths.js';
import { STUTTER, type HopTest, type Product } from './product.js';

/**
 * A short cycle through `start` that is fair and accepting, inside a component that is so as a whole. It goes to the
 * nearest place that settles some debt, until none is left, and then home.
 */
export async function fairCycle(paths: PathFinder, fairness: Fairness, start: number, along: HopTest): Promise<Hop[]> {
  const debts = new Debts(paths.product, fairness, start);
  const cycle: Hop[] = [];
  // The way home may enable a strong condition, and so run up a new debt.
  for (let at = start; at !== start || debts.remain();) {
    const goal = debts.remain()
      ? { along, node: debts.isSettledAt, hop: debts.isSettledBy }
      : { along, node: (node: number) => node === start };
    const { hops, end } = await paths.from(at, goal);
    for (const hop of hops) {
      debts.follow(hop);
      cycle.push(hop);
    }
    at = end;
  }
  return cycle;
}

/** What a walk still has to do before it may be repeated for ever. */
class Debts {
  private owed = ALL_OWED;
  /** Never taken, and enabled all along (if weak) or somewhere (if strong). */
  private readonly due: Set<number>;
  private readonly taken = new Set<number>();

  constructor(
    private readonly product: Product,
    private readonly fairness: Fairness,
    start: number,
  ) {
    this.due = this.enabledAt(start);
  }

  remain(): boolean {
    return this.owed !== 0n || this.due.size > 0;
  }

  readonly isSettledAt = (node: number): boolean =>
    this.due.size > 0 && this.excusedBy(this.enabledAt(node)).length > 0;

  readonly isSettledBy: HopTest = (from, _to, move, edge) =>
    (this.owed !== 0n && (this.owed & this.product.automaton.owed[move]) !== this.owed) ||
    this.metBy(from, edge).some((condition) => this.due.has(condition));

  follow({ from, to, move, edge }: Hop): void {
    this.owed &= this.product.automaton.owed[move];
    const enabled = this.enabledAt(to);
    for (const condition of this.metBy(from, edge)) {
      this.taken.add(condition);
      this.due.delete(condition);
    }
    for (const condition of this.excusedBy(enabled)) this.due.delete(condition);
    for (const condition of enabled) {
      if (this.fairness.strong[condition] && !this.taken.has(condition)) this.due.add(condition);
    }
  }

  private excusedBy(enabled: Set<number>): number[] {
    return [...this.due].filter((condition) => !this.fairness.strong[condition] && !enabled.has(condition));
  }

  private metBy(from: number, edge: number): readonly number[] {
    return edge === STUTTER ? [] : conditionsOn(this.product.graph, this.fairness, this.product.stateOf(from), edge);
  }

  private enabledAt(node: number): Set<number> {
    const { firstEdge } = this.product.graph;
    const state = this.product.stateOf(node);
    const enabled = new Set<number>();
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      for (const condition of this.metBy(node, edge)) enabled.add(condition);
    }
    return enabled;
  }
}
