import type { Expr, Local, Variable } from '../core/expression.js';
import type { Span } from '../core/source.js';
import type { Value } from '../core/value.js';
import type { Picture, Property } from './property.js';
import type { Block } from './statement.js';

/** A spec with its constants known: initial states, steps and properties. */
export interface Relation {
  /** What a state is made of, locations included; `variables[i].id` is `i`. */
  readonly variables: readonly Variable[];
  /** Variables that live within one step and have their first value at its start. Their ids follow on. */
  readonly scratch: readonly Variable[];
  /** Runs from the state of all first values. Each branch that reaches its end is an initial state. Has no `rest`. */
  readonly initial: Block;
  readonly agents: readonly Agent[];
  readonly movers: readonly Mover[];
  readonly constraints: readonly Expr[];
  /** In source order, then `assertions` if there is an unnamed one, then `deadlock`. */
  readonly properties: readonly Property[];
  /** The alternatives and actions that coverage reports on. */
  readonly sites: readonly Site[];
  readonly pictures: readonly Picture[];
}

export type Fairness = 'none' | 'weak' | 'strong';

export type Agent = Process | Action;

interface AgentBase {
  readonly name: string;
  readonly span: Span;
  /** A family's index, or an action's parameters. */
  readonly parameters: readonly Local[];
  readonly fairness: Fairness;
}

export interface Process extends AgentBase {
  readonly kind: 'process';
  /** Holds an index into `points`. */
  readonly location: Variable;
  /** Its part of the state, without the location. In a family, each is an array indexed by the parameter's type. */
  readonly variables: readonly ProcessVariable[];
  readonly points: readonly Point[];
  /** The alternatives marked `fair` or `strong fair`. Each is one condition for each member of the family. */
  readonly marks: readonly { readonly fairness: Exclude<Fairness, 'none'>; readonly span: Span }[];
}

export interface ProcessVariable {
  readonly variable: Variable;
  /** For a procedure's variable or a `for` counter, the points where it exists. Elsewhere it has its first value. */
  readonly scope?: readonly number[];
  /** The set of values that it can hold in its scope, where its type may have more. It reads no variable. */
  readonly within?: Expr;
}

/** A resting point. */
export interface Point {
  /** Unique within the process, and as a trace shows it: a label, `done`, or a procedure path and a line. */
  readonly name: string;
  readonly span: Span;
  /** Every branch ends in a `rest`. Absent at `done`. */
  readonly step?: Block;
}

export interface Action extends AgentBase {
  readonly kind: 'action';
  /** Starts with an `await` of the `when`. Every branch that reaches its end is a step. */
  readonly step: Block;
  /** Index into `Relation.sites`; taken when the action makes a step. */
  readonly site: number;
}

/** One process of a family, or an action with values for its parameters. */
export interface Mover {
  /** `Collector`, `Worker[2]`, `Prepare(RM1)`. */
  readonly name: string;
  readonly agent: Agent;
  readonly args: readonly Value[];
}

export interface Site {
  readonly kind: 'alternative' | 'action';
  readonly span: Span;
}
