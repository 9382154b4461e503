// Stores are checksummed by fingerprint: a change to it is a new store format.

/** Writes 64 well-mixed bits for the state at word `at` to `into[to]` and `into[to + 1]`. */
export function fingerprint(states: Int32Array, at: number, words: number, into: Int32Array, to: number): void {
  let left = 0x243f6a88;
  let right = 0x13198a2e;
  for (let i = 0; i < words; i += 2) {
    left = avalanche(left ^ states[at + i]);
    right = avalanche((right ^ states[at + i + 1]) + left);
    left = avalanche(left + right);
  }
  into[to] = left;
  into[to + 1] = right;
}

function avalanche(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b | 0);
  return twice ^ (twice >>> 16);
}
