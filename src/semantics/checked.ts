// A spec with its names resolved and its types checked, still in the shape in which it was written.
import type { Binder, Expr, Local, Variable } from '../core/expression.js';
import type { Span } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import type { Fairness, Name, Place } from '../syntax/tree.js';
import type { Scope } from './scope.js';

/**
 * Every `Variable` in a checked expression is a slot: a variable as declared, which the lowering gives its storage.
 * A private slot has the type of one process's copy.
 */
export type Slot = Variable &
  (
    | { readonly role: 'shared' | 'private' | 'reference' }
    /** `P.x`. For a family, an array with an element for each member. */
    | { readonly role: 'observed'; readonly process: ProcessHead; readonly slot: Slot }
    /** `P@places`: a truth value, or for a family an array of them. */
    | { readonly role: 'location'; readonly process: ProcessHead; readonly places: readonly Place[] }
  );

export type Initial = { readonly kind: 'value' | 'in'; readonly expr: Expr };

export interface DeclaredVariable {
  readonly slot: Slot;
  /** Absent where it starts at its type's first value. */
  readonly initial?: Initial;
}

export interface Assertion {
  readonly condition: Expr;
  readonly property: string;
  readonly span: Span;
}

/** A statement with the labels and assertions in front of it. At the end of a block they may stand alone. */
export interface Item {
  readonly labels: readonly Name[];
  readonly assertions: readonly Assertion[];
  readonly statement?: Statement;
  readonly span: Span;
}

export type Block = readonly Item[];

export type Statement = { readonly span: Span } & (
  | { readonly kind: 'skip' | 'return' }
  | { readonly kind: 'assign'; readonly targets: readonly Expr[]; readonly values: readonly Expr[] }
  | { readonly kind: 'assign-in'; readonly target: Expr; readonly binder: Binder }
  | { readonly kind: 'let'; readonly local: Local; readonly value: Expr }
  | { readonly kind: 'choose'; readonly binders: readonly Binder[]; readonly where?: Expr }
  | { readonly kind: 'await'; readonly condition: Expr }
  | { readonly kind: 'assert'; readonly assertion: Assertion }
  | { readonly kind: 'atomic'; readonly body: Block }
  | { readonly kind: 'if' | 'do'; readonly alternatives: readonly Alternative[] }
  | { readonly kind: 'for'; readonly binder: Binder; readonly body: Block }
  | { readonly kind: 'call'; readonly procedure: Procedure; readonly args: readonly Expr[] }
  | { readonly kind: 'goto'; readonly label: Name }
);

export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

export interface Alternative {
  /** Absent for `else`. */
  readonly guard?: Expr;
  /** What stands between the brackets after the guard. Absent where the guard has no brackets. */
  readonly atomic?: Block;
  readonly body: Block;
  readonly fairness?: Fairness;
  readonly span: Span;
}

export interface Procedure {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly Slot[];
  readonly variables: readonly DeclaredVariable[];
  readonly body: Block;
  /** The parameters that its body may change. */
  readonly assigned: ReadonlySet<Slot>;
}

/** What can be known of a process without reading its body. */
export interface ProcessHead {
  readonly name: string;
  readonly span: Span;
  /** The type of `self` is the least that holds all `members`, which ascend. */
  readonly family?: { readonly self: Local; readonly members: readonly Value[] };
}

export interface Process {
  readonly kind: 'process';
  readonly head: ProcessHead;
  /** The names that it declares, inside those of the spec. */
  readonly scope: Scope;
  readonly fairness?: Fairness;
  readonly variables: readonly DeclaredVariable[];
  readonly body: Block;
  /** The type of the counter of each `for` whose body rests. */
  readonly counters: ReadonlyMap<Statement, Type>;
  readonly end: Span;
}

export interface ActionHead {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly Local[];
  /** Each choice of values for the parameters. */
  readonly instances: readonly (readonly Value[])[];
}

export interface Action {
  readonly kind: 'action';
  readonly head: ActionHead;
  readonly fairness?: Fairness;
  readonly when?: Expr;
  readonly body: Block;
}

export type Formula = { readonly span: Span } & (
  | { readonly kind: 'atom'; readonly atom: Expr }
  | { readonly kind: 'not' | 'always' | 'eventually'; readonly operand: Formula }
  | {
      readonly kind: 'and' | 'or' | 'implies' | 'iff' | 'until' | 'leadsTo';
      readonly left: Formula;
      readonly right: Formula;
    }
  /** The domain reads no variable. */
  | { readonly kind: 'forall' | 'exists'; readonly binder: Binder; readonly body: Formula }
);

export type Property = { readonly name: string; readonly span: Span } & (
  | { readonly kind: 'invariant' | 'step' | 'reachable'; readonly condition: Expr }
  | { readonly kind: 'assertion' | 'refinement' }
  | { readonly kind: 'property'; readonly formula: Formula }
  | {
      readonly kind: 'bounded';
      readonly process: ProcessHead;
      readonly family?: ProcessHead['family'];
      readonly from: Expr;
      readonly to: Expr;
    }
);

export interface Figure {
  readonly kind: 'node' | 'edge' | 'mark';
  readonly operands: readonly Expr[];
  readonly attributes: readonly { readonly key: 'label' | 'colour' | 'style'; readonly value: Expr }[];
  readonly binders: readonly Binder[];
  readonly where?: Expr;
}

export interface Picture {
  readonly name: string;
  readonly figures: readonly Figure[];
}

export interface Constant {
  readonly name: string;
  readonly type: Type;
  readonly value: Value;
  readonly span: Span;
}

/** Each list is in source order, with imported files first. */
export interface CheckedSpec {
  readonly span: Span;
  readonly variables: readonly DeclaredVariable[];
  readonly agents: readonly (Process | Action)[];
  readonly conditions: Readonly<Record<'init' | 'final' | 'constraint', readonly Expr[]>>;
  /** Ends with `assertions` if there is an unnamed one. */
  readonly properties: readonly Property[];
  readonly pictures: readonly Picture[];
}
