import type { Budget } from './budget.js';
import { isTrue, OPAQUE, type Graph } from './graph.js';
import { Numbering } from './numbering.js';

/**
 * The letters that an automaton reads: the valuations of the graph, cut down to the atoms that it cares for. Like
 * valuations they count from 1, after `OPAQUE`.
 */
export interface Alphabet {
  readonly size: number;
  /** For each valuation. */
  readonly letterOf: Int32Array;
  isTrue(letter: number, atom: number): boolean;
}

export function alphabetOf({ valuations }: Graph, atoms: readonly number[], budget: Budget): Alphabet {
  const key = new Int32Array(Math.ceil(atoms.length / 32));
  const letters = new Numbering(key.length, budget);
  const letterOf = budget.allocate(Int32Array, valuations.size + 1);
  const examples = [OPAQUE];
  for (let valuation = 1; valuation <= valuations.size; valuation++) {
    key.fill(0);
    for (let i = 0; i < atoms.length; i++) if (isTrue(valuations, valuation, atoms[i])) key[i >> 5] |= 1 << i;
    letterOf[valuation] = letters.number(key, 1)[0] + 1;
    examples[letterOf[valuation]] = valuation;
  }
  return { size: letters.size, letterOf, isTrue: (letter, atom) => isTrue(valuations, examples[letter], atom) };
}
