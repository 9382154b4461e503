import type { Budget } from './budget.js';
import type { Graph, Valuations } from './graph.js';
import { Numbering } from './numbering.js';

/**
 * The letters that an automaton reads: the valuations of the graph, cut down to the atoms that it cares for. Like
 * valuations they count from 1, and letter 0 is that of opaque states.
 */
export interface Alphabet extends Valuations {
  readonly letterOf: Int32Array;
}

export function alphabetOf({ valuations }: Graph, atoms: readonly number[], budget: Budget): Alphabet {
  const { size, width } = valuations;
  const wanted = new Int32Array(width);
  for (const atom of atoms) wanted[atom >> 5] |= 1 << atom;
  const letters = new Numbering(width, budget);
  const letterOf = budget.allocate(Int32Array, size + 1);
  const letter = new Int32Array(width);
  for (let i = 0; i < size; i++) {
    for (let w = 0; w < width; w++) letter[w] = valuations.keys[i * width + w] & wanted[w];
    letterOf[i + 1] = letters.number(letter, 1)[0] + 1;
  }
  return { size: letters.size, width, keys: letters.keys, letterOf };
}
