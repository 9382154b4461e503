import type { Alphabet } from './alphabet.js';
import type { Automaton } from './automaton.js';
import { Stopped } from './budget.js';
import { NOWHERE, type Graph } from './graph.js';

/** In place of an edge: the state stays as it is, which every state may. */
export const STUTTER = -1;

/** Is told of an edge of the product: the automaton makes `move` while the graph follows `edge`. */
export type HopTest = (from: number, to: number, move: number, edge: number) => boolean;

const MAX_NODES = 2 ** 31 - 1;

/**
 * The graph run in step with an automaton. Nothing of it is stored. Node `q * graph.size + s` is the graph in state s
 * and the automaton in state q, about to read the letter of s.
 */
export class Product {
  readonly size: number;
  /** Only the nodes below this number can lie on an accepting cycle. */
  readonly recurrent: number;
  /** The initial nodes are `graph.initials` in a row from this one. */
  readonly firstInitial: number;
  readonly letterOf: Int32Array;

  constructor(
    readonly graph: Graph,
    readonly automaton: Automaton,
    alphabet: Alphabet,
  ) {
    this.size = automaton.size * graph.size;
    this.recurrent = automaton.recurrent * graph.size;
    this.firstInitial = automaton.initial * graph.size;
    this.letterOf = alphabet.letterOf;
    if (this.size > MAX_NODES) throw new Stopped('memory');
  }

  stateOf(node: number): number {
    return node < this.graph.size ? node : node % this.graph.size;
  }

  /** The node's row in `automaton.firstMove`. */
  rowOf(node: number): number {
    const { size, valuationOf } = this.graph;
    const q = node < size ? 0 : (node / size) | 0;
    return this.letterOf[valuationOf[node - q * size]] * this.automaton.size + q;
  }

  /** Whether `test` holds of a hop in which the graph stutters. */
  someStutter(node: number, test: HopTest): boolean {
    const { firstMove, to } = this.automaton;
    const row = this.rowOf(node);
    for (let move = firstMove[row]; move < firstMove[row + 1]; move++) {
      if (test(node, to[move] * this.graph.size + this.stateOf(node), move, STUTTER)) return true;
    }
    return false;
  }

  /** Whether `test` holds of a hop in which the graph follows an edge. */
  someStep(node: number, test: HopTest): boolean {
    const { firstMove, to } = this.automaton;
    const { size, firstEdge, targets } = this.graph;
    const row = this.rowOf(node);
    const state = this.stateOf(node);
    for (let move = firstMove[row]; move < firstMove[row + 1]; move++) {
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        if (targets[edge] !== NOWHERE && test(node, to[move] * size + targets[edge], move, edge)) return true;
      }
    }
    return false;
  }
}
