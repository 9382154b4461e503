// What the value of a checked expression depends on. The answers are kept, so asking of every part is linear.
import { childrenOf, mentions, type Definition, type Expr, type Local } from '../core/expression.js';

const freeLocalsOf = new WeakMap<Expr, readonly Local[]>();
const readsStateOf = new WeakMap<Expr | Definition, boolean>();

/** The locals that `expr` uses and does not bind. */
export function freeLocals(expr: Expr): readonly Local[] {
  if (expr.kind === 'local') return [expr.local];
  let free = freeLocalsOf.get(expr);
  if (free === undefined) {
    const bound = boundBy(expr);
    free = [...new Set(childrenOf(expr).flatMap(freeLocals))].filter((local) => !bound.includes(local));
    freeLocalsOf.set(expr, free);
  }
  return free;
}

function boundBy(expr: Expr): readonly Local[] {
  if (expr.kind === 'comprehension') return expr.binders.map((binder) => binder.local);
  if ('binder' in expr) return [expr.binder.local];
  return 'local' in expr ? [expr.local] : [];
}

/** Whether `expr` looks at a variable or a step, itself or through a `def`. */
export function readsState(expr: Expr): boolean {
  return remembered(expr, () => {
    if (isStateful(expr) || childrenOf(expr).some(readsState)) return true;
    return expr.kind === 'call' && remembered(expr.definition, () => mentions(expr.definition.body, isStateful));
  });
}

function isStateful({ kind }: Expr): boolean {
  return kind === 'variable' || kind === 'primed' || kind === 'moved';
}

function remembered(key: Expr | Definition, compute: () => boolean): boolean {
  const answer = readsStateOf.get(key) ?? compute();
  readsStateOf.set(key, answer);
  return answer;
}

/** The first place where `expr` uses one of the locals that `wanted` accepts. */
export function firstUse(expr: Expr, wanted: (local: Local) => boolean): Expr | undefined {
  const local = freeLocals(expr).find(wanted);
  let part: Expr | undefined = local && expr;
  while (local && part && part.kind !== 'local') {
    part = childrenOf(part).find((child) => freeLocals(child).includes(local));
  }
  return part;
}
