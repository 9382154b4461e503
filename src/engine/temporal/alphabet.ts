import type { Budget } from './budget.js';
import { isTrue, OPAQUE, type Graph } from './graph.js';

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
  const letters = new Map<string, number>();
  const letterOf = budget.allocate(Int32Array, valuations.size + 1);
  const examples = [OPAQUE];
  for (let valuation = 1; valuation <= valuations.size; valuation++) {
    const key = atoms.map((atom) => Number(isTrue(valuations, valuation, atom))).join('');
    letterOf[valuation] = letters.get(key) ?? examples.push(valuation) - 1;
    letters.set(key, letterOf[valuation]);
  }
  return { size: letters.size, letterOf, isTrue: (letter, atom) => isTrue(valuations, examples[letter], atom) };
}
