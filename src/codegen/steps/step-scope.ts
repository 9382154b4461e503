import type { Agent } from '../../ir/relation.js';
import type { Label } from '../../wasm/encoding.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i32, type Term } from '../../wasm/term.js';
import type { Scope } from '../expressions/scope.js';

/** What the making of an initial state has for a mover and a label. */
export const NO_LABEL = i32(0);

/** All that is needed to compile a statement. */
export interface StepScope extends Scope {
  readonly observer: Observer;
  /** Absent while making initial states. `index` is the mover's, and `label` that of the step so far. */
  readonly mover?: { readonly agent: Agent; readonly index: Term; readonly label: Term };
  /** Where this branch ends and the next one starts. */
  readonly backtrack: Label;
  /** Takes back all branches of the step, and then fails. */
  readonly abandon: Label;
}

/** What becomes of the branches of a step. */
export interface Observer {
  /** The scope's frame holds a successor. */
  arrive(scope: StepScope): void;
  /** A branch has ended in a run-time error or at a limit. */
  fail(fn: FunctionBuilder, label: Term): void;
  /** Returns what to emit where an `assert` of that property fails; nothing if it is not checked. */
  onFailureOf(property: string): ((fn: FunctionBuilder) => void) | undefined;
  cover(fn: FunctionBuilder, site: number): void;
  /** Returns what to emit to take back all that was observed from here on. */
  checkpoint(fn: FunctionBuilder): () => void;
}

/** Emits one branch. However it ends, control comes back to after it. */
export function branch(scope: Omit<StepScope, 'fault' | 'backtrack'>, body: (scope: StepScope) => void): void {
  const { fn, observer, mover } = scope;
  fn.block((backtrack) =>
    fn.attempt(
      (fault) => body({ ...scope, fault, backtrack }),
      () => observer.fail(fn, mover?.label ?? NO_LABEL),
    ),
  );
}
