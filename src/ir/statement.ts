import { childrenOf, type Binder, type Expr, type Local, type Variable } from '../core/expression.js';
import type { Span } from '../core/source.js';

/** The code of one step: structured, with calls inlined. `execute` defines what it means. */
export type Block = readonly Statement[];

export type Statement = { readonly span: Span } & (
  | {
      /** Targets are variables, or indices and fields of targets. All are evaluated first, then stored in order. */
      readonly kind: 'assign';
      readonly targets: readonly Expr[];
      readonly values: readonly Expr[];
      /** Not the user's, such as the clearing of a variable that leaves its scope. */
      readonly implicit?: boolean;
    }
  /** The local lasts to the end of the block, as do those of `choose`. */
  | { readonly kind: 'let'; readonly local: Local; readonly value: Expr }
  | {
      readonly kind: 'choose';
      readonly binders: readonly Binder[];
      readonly where?: Expr;
      readonly ifNone: 'block' | 'fail';
    }
  | { readonly kind: 'await'; readonly condition: Expr }
  /** Records a failure of the named property and goes on. Skipped where that property is not checked. */
  | { readonly kind: 'assert'; readonly condition: Expr; readonly property: string }
  /** Evaluates every guard, then branches. With none true and no `else`, a run-time error. */
  | { readonly kind: 'if'; readonly alternatives: readonly Alternative[] }
  /** Repeats its body until an `exit` or a `rest`. Coming round to the same values again is a run-time error. */
  | { readonly kind: 'loop'; readonly body: Block }
  /** The set is evaluated once and walked in ascending order. */
  | { readonly kind: 'for'; readonly binder: Binder; readonly body: Block }
  /** An `exit` with the same label, anywhere inside, goes on after the innermost such scope. */
  | { readonly kind: 'scope'; readonly label: number; readonly body: Block }
  | { readonly kind: 'exit'; readonly label: number }
  /** Stores `point` in the moving process's location, and ends the step. */
  | { readonly kind: 'rest'; readonly point: number }
);

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export interface Alternative {
  /** Absent for `else`, of which there is at most one. */
  readonly guard?: Expr;
  readonly body: Block;
  readonly span: Span;
  /** Index into `Relation.sites`. Absent where the user wrote no such alternative, as for the exit of a `do`. */
  readonly site?: number;
  /** Index into the process's `marks`. A step takes at most one marked alternative. */
  readonly mark?: number;
}

export function blocksOf(statement: Statement): readonly Block[] {
  if (statement.kind === 'if') return statement.alternatives.map((alternative) => alternative.body);
  return 'body' in statement ? [statement.body] : [];
}

/** Whether `test` holds of any statement of a block, at any depth. */
export function contains(block: Block, test: (statement: Statement) => boolean): boolean {
  return block.some((statement) => test(statement) || blocksOf(statement).some((inner) => contains(inner, test)));
}

/** The variable of which an assignment's target is a part. */
export function rootOf(target: Expr): Variable {
  return target.kind === 'variable' ? target.variable : rootOf(childrenOf(target)[0]);
}
