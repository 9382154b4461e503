// Stores keep states by share and are checksummed by fingerprint: a change to any of this is a new store format.

/** The hash space is always cut into this many shares, however many threads or machines hold them. */
export const SHARES = 256;

/** The hash of the state that starts at word `at`. The first pair stands apart because most states end there. */
export function hashState(states: Int32Array, at: number, words: number): number {
  let hash = mixPair(0x2545f491, states[at], states[at + 1]);
  for (let i = 2; i < words; i += 2) hash = mixPair(hash, states[at + i], states[at + i + 1]);
  hash = Math.imul(hash, 0x846ca68b | 0);
  return hash ^ (hash >>> 16);
}

function mixPair(hash: number, low: number, high: number): number {
  const product = Math.imul(high, 0x7feb352d);
  const sum = (Math.imul(hash ^ low, 0x9e3779b1 | 0) + ((product << 16) | (product >>> 16))) | 0;
  return sum ^ (sum >>> 15);
}

/** Draws on the state again, so that all 32 bits of the hash still tell the states of one share apart. */
export function shareOf(hash: number, states: Int32Array, at: number): number {
  return Math.imul((hash + states[at]) ^ states[at + 1], 0x2c1b3c6d) >>> 24;
}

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
