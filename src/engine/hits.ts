import type { Hit } from './search-types.js';
import { precedes } from './shares/words.js';

/** Whether a firing of so many steps, in the state at word `at`, is to be preferred to `held`. */
export function beats(steps: number, states: Int32Array, at: number, held: Hit | undefined): boolean {
  if (!held) return true;
  return steps === held.steps ? !!held.state && precedes(states, at, held.state) : steps < held.steps;
}

/** For each check, the best of the hits that were made in one level. */
export function bestHits(hits: readonly Hit[]): Hit[] {
  const best = new Map<number, Hit>();
  for (const hit of hits)
    if (!hit.state || beats(hit.steps, hit.state, 0, best.get(hit.check))) best.set(hit.check, hit);
  return [...best.values()].sort((a, b) => a.check - b.check);
}

/** A hit in a form that JSON keeps. */
export interface PlainHit extends Omit<Hit, 'state'> {
  readonly state?: readonly number[];
}

export function toPlainHit({ state, ...rest }: Hit): PlainHit {
  return state ? { ...rest, state: [...state] } : rest;
}

export function fromPlainHit({ state, ...rest }: PlainHit): Hit {
  return state ? { ...rest, state: Int32Array.from(state) } : rest;
}
