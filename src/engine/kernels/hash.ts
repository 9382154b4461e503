// Stores keep states by share: a change to the hash is a new store format.
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import * as t from '../../wasm/term.js';
import { foldStates } from './states.js';

/** The hash space is always cut into this many shares, however many threads or machines hold them. */
export const SHARES = 256;

export function hashOf(fn: FunctionBuilder, state: t.Term, bytes: number): t.Term {
  const mixed = foldStates(fn, bytes, t.i64(0x2545f4914f6cdd1dn), (hash, wordOf) => {
    const product = fn.pin(t.mul(t.xor(hash, wordOf(state)), 0x9e3779b97f4a7c15n));
    return t.xor(product, t.shr(product, 32));
  });
  return t.mul(mixed, 0xd6e8feb86659fd93n);
}

export const shareOf = (hash: t.Term): t.Term => t.toI32(t.shr(hash, 64 - Math.log2(SHARES)));

/** The 32 bits below those that name the share. */
export const keyOf = (hash: t.Term): t.Term => t.toI32(t.shr(hash, 32 - Math.log2(SHARES)));
