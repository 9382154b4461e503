/** States that are zero but for one word. */
export function statesOf(values: number[], words: number, word = words - 1) {
  const states = new Int32Array(values.length * words);
  values.forEach((value, i) => (states[i * words + word] = value));
  return states;
}

export const range = (length: number, first = 0) => Array.from({ length }, (_, i) => first + i);

/** The last word of each state. */
export const valuesOf = (states: Int32Array, words: number) => [...states].filter((_, i) => i % words === words - 1);
