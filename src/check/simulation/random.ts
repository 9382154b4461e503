/** Gives a whole number from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number;

/** Independent streams from one seed, so that any run can be repeated without those before it. */
export function randomStream(seed: number, stream: number): Random {
  let state = scramble(scramble(seed) + (stream % 2 ** 32));
  // An increment of its own keeps one stream from being a shifted copy of another.
  const increment = scramble(state ^ scramble(~seed + Math.floor(stream / 2 ** 32))) | 1;
  return (bound) => {
    state = (state + increment) | 0;
    return Math.floor(((scramble(state) >>> 0) / 2 ** 32) * bound);
  };
}

function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
