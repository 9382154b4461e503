import { ALL_OWED } from './automaton.js';
import { BitSet } from './bit-set.js';
import type { Budget } from './budget.js';
import { visitComponents, type Component } from './components.js';
import { conditionBits, conditionsOn, isEnabled, type Fairness } from './fairness.js';
import { NOWHERE } from './graph.js';
import type { Product } from './product.js';
import { recurrentRegion } from './reach.js';

/**
 * The reachable nodes that lie on a fair and accepting cycle. As in Emerson and Lei, "Modalities for model checking:
 * branching time logic strikes back", a component that neglects a strong condition is searched again without the
 * nodes that enable it.
 */
export async function fairNodes(product: Product, fairness: Fairness, budget: Budget): Promise<BitSet> {
  const fair = new BitSet(product.recurrent, budget);
  const region = await recurrentRegion(product, budget);
  const tally = new Tally(product, fairness);
  const judge = (component: Component): void => {
    tally.count(component);
    if (tally.neglectsWeak(component) || !keepsPromises(product, component)) return;
    const isFair = !tally.neglectsStrong();
    for (let i = component.start; i < component.end; i++) {
      const node = component.nodes[i];
      if (isFair) fair.add(node);
      else if (!isEnabled(product.graph, fairness, product.stateOf(node), tally.isNeglected)) region.add(node);
    }
  };
  await visitComponents(product, region, budget, judge, conditionBits(fairness));
  return fair;
}

function keepsPromises(product: Product, component: Component): boolean {
  const { owed: owedBy } = product.automaton;
  let owed = ALL_OWED;
  const settles = (_from: number, to: number, move: number): boolean =>
    component.keeps(to) && (owed &= owedBy[move]) === 0n;
  for (let i = component.start; i < component.end; i++) {
    if (product.someStutter(component.nodes[i], settles) || product.someStep(component.nodes[i], settles)) return true;
  }
  return false;
}

/** Which conditions a component enables and takes. The cost is that of its edges, however many conditions exist. */
class Tally {
  /** The conditions that are enabled somewhere are the first `size` of these. */
  private readonly enabled: Int32Array;
  private size = 0;
  private readonly enablingNodes: Int32Array;
  private readonly lastNode: Int32Array;
  private readonly taken: Uint8Array;

  constructor(
    private readonly product: Product,
    private readonly fairness: Fairness,
  ) {
    const { length } = fairness.strong;
    this.enabled = new Int32Array(length);
    this.enablingNodes = new Int32Array(length);
    this.lastNode = new Int32Array(length);
    this.taken = new Uint8Array(length);
  }

  count(component: Component): void {
    const { product, fairness, enabled, enablingNodes, lastNode, taken } = this;
    const { graph } = product;
    if (enabled.length === 0) return;
    for (let i = 0; i < this.size; i++) enablingNodes[enabled[i]] = taken[enabled[i]] = 0;
    this.size = 0;
    for (let i = component.start; i < component.end; i++) {
      const node = component.nodes[i];
      const state = product.stateOf(node);
      for (let edge = graph.firstEdge[state], last = graph.firstEdge[state + 1]; edge < last; edge++) {
        const conditions = conditionsOn(graph, fairness, state, edge);
        for (let k = 0; k < conditions.length; k++) {
          const condition = conditions[k];
          if (taken[condition]) continue;
          if (enablingNodes[condition] === 0) enabled[this.size++] = condition;
          if (enablingNodes[condition] === 0 || lastNode[condition] !== node) enablingNodes[condition]++;
          lastNode[condition] = node;
          if (this.staysInside(component, node, graph.targets[edge])) taken[condition] = 1;
        }
      }
    }
  }

  /** If so, no cycle of the component is fair. */
  neglectsWeak({ start, end }: Component): boolean {
    for (let i = 0; i < this.size; i++) {
      const condition = this.enabled[i];
      if (!this.taken[condition] && this.enablingNodes[condition] === end - start) return true;
    }
    return false;
  }

  neglectsStrong(): boolean {
    for (let i = 0; i < this.size; i++) if (this.isNeglected(this.enabled[i])) return true;
    return false;
  }

  readonly isNeglected = (condition: number): boolean => this.fairness.strong[condition] && !this.taken[condition];

  private staysInside(component: Component, node: number, target: number): boolean {
    if (target === NOWHERE) return false;
    const { automaton, graph } = this.product;
    const row = this.product.rowOf(node);
    for (let move = automaton.firstMove[row]; move < automaton.firstMove[row + 1]; move++) {
      if (component.keeps(automaton.to[move] * graph.size + target)) return true;
    }
    return false;
  }
}
