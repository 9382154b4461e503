// The bracket rule: a process touches shared variables only between angle brackets.
import type { Expr } from '../core/expression.js';
import { textOf, type Span } from '../core/source.js';
import type { Name } from '../syntax/tree.js';
import type { Slot } from './checked.js';
import type { Context } from './context.js';
import { forbidObserving, forbidStep, isSlot, through, tracking, type Use } from './effects.js';
import type { Scope } from './scope.js';

/** A use, outside brackets, of a shared variable or of a var parameter that may stand for one. */
export interface BareUse extends Use {
  readonly slot: Slot;
  /** What could be put between brackets to mend it. */
  readonly around?: Span;
}

/** What is learnt while the body of a process, an action or a procedure is checked. */
export interface Body {
  /** Where its labels can be named. */
  readonly scope: Scope;
  /** Each label, with the `for` loops that it lies in. */
  readonly labels: Map<string, { readonly name: Name; readonly loops: readonly Span[] }>;
  readonly gotos: { readonly name: Name; readonly loops: readonly Span[] }[];
  readonly bare: BareUse[];
  readonly assigned: Set<Slot>;
  /** What it holds, itself or through a call, that cannot stand between brackets. */
  unbracketable?: 'brackets' | 'labels';
}

export interface BodyContext extends Context {
  readonly body: Body;
  readonly atomic: boolean;
  readonly loops: readonly Span[];
}

export function enterBody(context: Context, atomic = false): BodyContext {
  return {
    ...context,
    body: { scope: context.scope, labels: new Map(), gotos: [], bare: [], assigned: new Set() },
    atomic,
    loops: [],
  };
}

export function enterBrackets(context: BodyContext, brackets: Span): BodyContext {
  if (context.atomic) context.problems.report('nested-brackets', 'brackets do not nest', brackets);
  context.body.unbracketable = 'brackets';
  return { ...context, atomic: true };
}

/** Checks the expressions of code that computes, as opposed to code that waits or asserts. */
export function computing<T>(context: BodyContext, around: Span | undefined, check: (context: Context) => T): T {
  const { result, effects } = tracking(context, check);
  forbidStep(context, effects);
  forbidObserving(context, effects);
  // A def of another process is reported once, not again for each variable that it reads.
  if (effects.has('process')) return result;
  for (const [subject, use] of effects) if (isSlot(subject)) touch(context, { ...use, slot: subject, around });
  return result;
}

export function touch({ atomic, body }: BodyContext, use: BareUse): void {
  if (!atomic && use.slot.role !== 'private') body.bare.push(use);
}

export function reportBareUses({ problems }: Context, uses: readonly BareUse[]): void {
  const reported = new Set<Span>();
  for (const use of uses) {
    const { slot, around, span } = use;
    // One pair of brackets mends a whole statement, so one message is enough.
    if (slot.role !== 'shared' || reported.has(around ?? span)) continue;
    reported.add(around ?? span);
    const [open, close] = span.source.text.includes('<<') ? ['<<', '>>'] : ['⟨', '⟩'];
    const message = `the shared variable ${slot.name} is used outside angle brackets${through(use)}`;
    problems.report('shared-outside-brackets', message, span, {
      suggestion: `put this between ${open} ${close}`,
      ...(around && { fix: { span: around, text: `${open} ${textOf(around)} ${close}` } }),
    });
  }
}

/** The variable that a checked target is part of. */
export function rootOf(target: Expr): Slot | undefined {
  if (target.kind === 'index' || target.kind === 'field') return rootOf(target.base);
  if (target.kind === 'unary' && target.operator === 'unwrap') return rootOf(target.operand);
  return target.kind === 'variable' ? (target.variable as Slot) : undefined;
}
