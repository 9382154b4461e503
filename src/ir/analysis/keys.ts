import { is, List, Map } from 'immutable';
import { evaluate } from '../../core/evaluate.js';
import { childrenOf, mentions, type Expr, type Local } from '../../core/expression.js';
import { LimitExceeded } from '../../core/limits.js';
import { RuntimeError } from '../../core/runtime-error.js';
import type { Value } from '../../core/value.js';
import { constant } from './build.js';

/** Which element or field an access selects: an expression that reads no state, or `undefined` for any. */
export type Key = Expr | undefined;

export function keyOf(index: Expr): Key {
  if (index.kind === 'narrow') return keyOf(index.operand);
  return mentions(index, ({ kind }) => kind === 'variable' || kind === 'moved') ? undefined : index;
}

export function isLocal(key: Key, local: Local): boolean {
  return key?.kind === 'local' && key.local === local;
}

/** Whether two keys are sure to be equal. */
export function sameKey(a: Key, b: Key): boolean {
  if (a?.kind === 'constant' && b?.kind === 'constant') return is(a.value, b.value);
  return a?.kind === 'local' && isLocal(b, a.local);
}

/** The key as seen from outside the scope of `locals`, which stand for `values` where those are known. */
export function outside(key: Key, locals: readonly Local[], values: readonly Key[] = []): Key {
  const position = locals.findIndex((local) => isLocal(key, local));
  if (position >= 0) return values[position];
  if (!key || !usesLocal(key, (local) => locals.includes(local))) return key;
  const known = values.flatMap((value, i) => (value?.kind === 'constant' ? [[locals[i], value.value] as const] : []));
  const value = valueOfKey(key, Map<Local, Value>(known));
  return value === undefined ? undefined : constant(value, key.type, key.span);
}

/** The value of a key, if it depends on no locals but those given. */
export function valueOfKey(key: Key, locals = Map<Local, Value>()): Value | undefined {
  if (!key || usesLocal(key, (local) => !locals.has(local))) return undefined;
  try {
    return evaluate(key, { state: List(), locals });
  } catch (error) {
    if (error instanceof RuntimeError || error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** A path into a variable with its keys evaluated, as far as they can be. */
export type Cell = readonly (Value | undefined)[];

export function overlap(a: Cell, b: Cell): boolean {
  return a.every((key, i) => key === undefined || b[i] === undefined || is(key, b[i]));
}

function usesLocal(expr: Expr, test: (local: Local) => boolean): boolean {
  return expr.kind === 'local' ? test(expr.local) : childrenOf(expr).some((child) => usesLocal(child, test));
}
