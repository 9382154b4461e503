/** The length of a buffer through which states stream: long enough to repay a call, short enough to stay in cache. */
export const BLOCK_WORDS = 1 << 15;

/** How many states fit in `length` words; one at least. */
export function statesIn(length: number, words: number): number {
  return Math.max(1, Math.floor(length / words));
}

export function sameWords(a: Int32Array, atA: number, b: Int32Array, atB: number, words: number): boolean {
  let difference = (a[atA] ^ b[atB]) | (a[atA + 1] ^ b[atB + 1]);
  for (let i = 2; i < words; i += 2) difference |= (a[atA + i] ^ b[atB + i]) | (a[atA + i + 1] ^ b[atB + i + 1]);
  return difference === 0;
}

/** For one state, far quicker than `set` on a `subarray`. */
export function copyWords(from: Int32Array, at: number, into: Int32Array, to: number, words: number): void {
  into[to] = from[at];
  into[to + 1] = from[at + 1];
  for (let i = 2; i < words; i += 2) {
    into[to + i] = from[at + i];
    into[to + i + 1] = from[at + i + 1];
  }
}

/** Whether the state at word `at` comes before `other`, in the order that breaks ties. */
export function precedes(states: Int32Array, at: number, other: Int32Array): boolean {
  for (let i = 0; i < other.length; i++) if (states[at + i] !== other[i]) return states[at + i] < other[i];
  return false;
}
