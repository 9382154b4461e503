// Code for states of a known size, given by their addresses.
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import * as t from '../../wasm/term.js';

/** Up to so many 64-bit words, there is no loop. */
const UNROLLED = 12;

/** Folds over the 64-bit words. `wordOf` loads the current one from any state. */
export function foldStates(
  fn: FunctionBuilder,
  bytes: number,
  initial: t.Term,
  step: (soFar: t.Term, wordOf: (state: t.Term) => t.Term) => t.Term,
): t.Term {
  const soFar = fn.register(initial);
  const include = (index: t.Term): void => {
    const wordOf = (state: t.Term): t.Term =>
      index.constant === undefined
        ? t.load('i64', t.add(state, t.shl(index, 3)))
        : t.load('i64', state, 8 * Number(index.constant));
    fn.set(soFar, step(soFar, wordOf));
  };
  fn.repeat(t.i32(bytes / 8), include, UNROLLED);
  return soFar;
}

export function differ(fn: FunctionBuilder, a: t.Term, b: t.Term, bytes: number): t.Term {
  const difference = foldStates(fn, bytes, t.i64(0), (soFar, wordOf) => t.or(soFar, t.xor(wordOf(a), wordOf(b))));
  return t.ne(difference, 0);
}

export function copyState(fn: FunctionBuilder, target: t.Term, source: t.Term, bytes: number): void {
  if (bytes > 8 * UNROLLED) return fn.copyBytes(target, source, bytes);
  for (let at = 0; at < bytes; at += 8) fn.store(target, at, t.load('i64', source, at));
}
