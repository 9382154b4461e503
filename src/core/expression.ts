import type { Span } from './source.js';
import type { Type } from './type.js';
import type { Value } from './value.js';

/** Storage that statements assign. */
export interface Variable {
  /** Its place in a state. */
  readonly id: number;
  /** Unique, and as a trace shows it: `x`, `Worker.seen`, `Worker.increase.old`. */
  readonly name: string;
  /** In a family of processes, an array with one element for each member. */
  readonly type: Type;
  readonly span: Span;
}

/** An immutable name: a binder, a parameter of a `def`, a `let`. Identity is that of the object. */
export interface Local {
  readonly name: string;
  readonly type: Type;
}

export interface Binder {
  readonly local: Local;
  /** A set. It may mention the binders before it. */
  readonly domain: Expr;
}

/** A `def`. An argument outside its parameter's type is a run-time error, as is a result outside `result`. */
export interface Definition {
  readonly name: string;
  readonly parameters: readonly Local[];
  /** The stated type. A recursive `def` has one. */
  readonly result: Type | undefined;
  /** Mentions no locals but the parameters. */
  readonly body: Expr;
}

/** `unwrap` fails on `none`; `least` and `greatest` take a set; `size` takes a set or a sequence. */
export type UnaryOperator = 'not' | 'negate' | 'abs' | 'size' | 'head' | 'tail' | 'least' | 'greatest' | 'unwrap';
export type LogicOperator = 'and' | 'or' | 'implies';
export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'mod';
export type OrderOperator = '<' | '<=' | '>' | '>=';
export type SetOperator = 'union' | 'inter' | 'minus';
export type BinaryOperator =
  | LogicOperator
  | ArithmeticOperator
  | OrderOperator
  | SetOperator
  | '='
  | '!='
  | 'min'
  | 'max'
  | 'in'
  | 'subseteq'
  | '..'
  | '++';

/**
 * A checked expression; `evaluate` defines what it means.
 *
 * `type` says what sort of value results. Its ranges and capacities promise nothing, except in the index of an
 * array, which is exact. A `T` may stand wherever a `T?` may. Where a `T?` is used as a `T`, other than by `=`,
 * `!=`, `in` or being stored, `unwrap` says so.
 */
export type Expr = { readonly type: Type; readonly span: Span } & (
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'local'; readonly local: Local }
  /** Into an array or a sequence, as `base.type` says. */
  | { readonly kind: 'index'; readonly base: Expr; readonly index: Expr }
  | { readonly kind: 'field'; readonly base: Expr; readonly field: number }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expr }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'if'; readonly condition: Expr; readonly then: Expr; readonly otherwise: Expr }
  | { readonly kind: 'let'; readonly local: Local; readonly value: Expr; readonly body: Expr }
  /** The operand's value, which must conform to `type`, here exact. */
  | { readonly kind: 'narrow'; readonly operand: Expr }
  | {
      readonly kind: 'quantifier';
      readonly operator: 'forall' | 'exists' | 'count' | 'sum';
      readonly binder: Binder;
      readonly body: Expr;
    }
  | { readonly kind: 'comprehension'; readonly binders: readonly Binder[]; readonly where?: Expr; readonly body: Expr }
  /** `binder.domain` is the starting set. */
  | { readonly kind: 'reach'; readonly binder: Binder; readonly body: Expr }
  /** The set of all values of `of`. */
  | { readonly kind: 'all'; readonly of: Type }
  /** A set, sequence, array or record, as `type` says. A record's fields must conform to their types. */
  | { readonly kind: 'literal'; readonly items: readonly Expr[] }
  /** The array with `body` at each value `local` of the index of `type`. */
  | { readonly kind: 'tabulate'; readonly local: Local; readonly body: Expr }
  | { readonly kind: 'call'; readonly definition: Definition; readonly args: readonly Expr[] }
  | { readonly kind: 'primed'; readonly operand: Expr }
  /** Whether the step is that of the process or action `agent`, with `args` as its first arguments. */
  | { readonly kind: 'moved'; readonly agent: string; readonly args: readonly Expr[] }
);

export type ExprOf<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>;

/** The direct subexpressions. The body of a called `def` is not among them. */
export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'constant':
    case 'variable':
    case 'local':
    case 'all':
      return [];
    case 'index':
      return [expr.base, expr.index];
    case 'field':
      return [expr.base];
    case 'unary':
    case 'narrow':
    case 'primed':
      return [expr.operand];
    case 'binary':
      return [expr.left, expr.right];
    case 'if':
      return [expr.condition, expr.then, expr.otherwise];
    case 'let':
      return [expr.value, expr.body];
    case 'quantifier':
    case 'reach':
      return [expr.binder.domain, expr.body];
    case 'comprehension':
      return [...expr.binders.map((binder) => binder.domain), ...(expr.where ? [expr.where] : []), expr.body];
    case 'literal':
      return expr.items;
    case 'tabulate':
      return [expr.body];
    case 'call':
    case 'moved':
      return expr.args;
  }
}

/** Whether `test` holds of any subexpression, looking into the `def`s that are called. */
export function mentions(expr: Expr, test: (part: Expr) => boolean, seen = new Set<Definition>()): boolean {
  if (test(expr) || childrenOf(expr).some((child) => mentions(child, test, seen))) return true;
  if (expr.kind !== 'call' || seen.has(expr.definition)) return false;
  return mentions(expr.definition.body, test, seen.add(expr.definition));
}
