// What an expression looks at, itself or through defs, and where that is allowed.
import type { Span } from '../core/source.js';
import type { Slot } from './checked.js';
import type { Context } from './context.js';
import type { Def } from './defs.js';
import { REPORTED } from './problems.js';

/** A variable; another process (`P.x`, `P@l`); the step (`e'`, `moved`); or a def whose body is still being checked. */
type Subject = Slot | 'process' | 'step' | Def;

export interface Use {
  readonly span: Span;
  /** The def or procedure that is named at `span` and makes the use. */
  readonly via?: string;
}

/** The first use of each subject. */
export type Effects = Map<Subject, Use>;

export function note(effects: Effects, subject: Subject, use: Use): void {
  if (!effects.has(subject)) effects.set(subject, use);
}

/** Runs `check` with effects of its own. */
export function tracking<T>(context: Context, check: (context: Context) => T): { result: T; effects: Effects } {
  const effects: Effects = new Map();
  const result = check({ ...context, effects });
  return { result, effects: completed(effects) };
}

/** Adds the effects of recursive defs, which are known only once their bodies are checked. */
export function completed(effects: Effects): Effects {
  // Iteration also visits what it adds.
  for (const [subject, use] of effects) {
    if (!isDef(subject) || subject.state === 'busy') continue;
    if (subject.state === 'faulty') throw REPORTED;
    for (const inner of subject.effects.keys()) note(effects, inner, use);
  }
  return effects;
}

export function isDef(subject: Subject): subject is Def {
  return typeof subject === 'object' && 'definition' in subject;
}

export function isSlot(subject: Subject): subject is Slot {
  return typeof subject === 'object' && 'role' in subject;
}

export function through({ via }: Use): string {
  return via === undefined ? '' : ` (through ${via})`;
}

/** Checks something that speaks of one state, and may look at all of it. */
export function observing<T>(context: Context, check: (context: Context) => T): T {
  const { result, effects } = tracking(context, check);
  forbidStep(context, effects);
  return result;
}

export function forbidStep({ problems }: Context, effects: Effects): void {
  const use = effects.get('step');
  if (!use) return;
  problems.report('prime-outside-step', `only a step property can use a prime or moved${through(use)}`, use.span);
}

export function forbidObserving({ problems }: Context, effects: Effects): void {
  const use = effects.get('process');
  if (!use) return;
  const message = `this looks inside a process${through(use)}, which only properties, assertions, await and when may do`;
  problems.report('private-access', message, use.span, { suggestion: 'communicate through a shared variable' });
}
