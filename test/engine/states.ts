import type { Frontier } from '../../src/engine/crew/frontier.js';
import type { Outbox } from '../../src/engine/shares/outbox.js';

/** States that are zero but for one word. */
export function statesOf(values: number[], words: number, word = words - 1) {
  const states = new Int32Array(values.length * words);
  values.forEach((value, i) => (states[i * words + word] = value));
  return states;
}

export const range = (length: number, first = 0) => Array.from({ length }, (_, i) => first + i);

/** The last word of each state. */
export const valuesOf = (states: Int32Array, words: number) => [...states].filter((_, i) => i % words === words - 1);

/** Puts states of two words in the next level's queue, and returns that. */
export function fill(frontier: Frontier, values: number[]) {
  const queue = frontier.reserve(values.length, Infinity);
  frontier.collect({ collect: (visit) => visit(statesOf(values, 2), values.length) } as Outbox);
  return queue;
}
