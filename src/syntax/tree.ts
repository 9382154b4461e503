// The syntax tree. Operators are held in their ASCII spelling, whichever was written.
// A file with syntax errors still has a tree: what could not be read is left out of it, or is a `missing` node.
import type { Span } from '../core/source.js';

interface Node {
  readonly span: Span;
}

/** A name or a label. `text` is in Unicode's composed form (NFC); a numeric label has no leading zeros. */
export interface Name extends Node {
  readonly text: string;
}

/** `value` is the text between the quotes, with escapes resolved. */
export interface StringLiteral extends Node {
  readonly kind: 'string';
  readonly value: string;
}

export interface Spec extends Node {
  readonly declarations: readonly Declaration[];
  /** In source order, each with its delimiters. */
  readonly comments: readonly Span[];
}

// Expressions

export type UnaryOperator = 'not' | 'always' | 'eventually' | '-' | '#';
export type LogicalOperator = '~>' | '<=>' | '=>' | 'until' | 'or' | 'and';
export type Relation = '=' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'notin' | 'subseteq';
export type CollectionOperator = 'union' | 'minus' | '++' | 'inter' | '..';
export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'mod';
export type BinaryOperator = LogicalOperator | Relation | CollectionOperator | ArithmeticOperator;
export type Ordering = '<' | '<=' | '>' | '>=';

/** `a, b in S` */
export interface Binder extends Node {
  readonly names: readonly Name[];
  readonly domain: Expression;
}

/** An argument of `f(a)`, or with `field` of `Msg(kind: k)`. */
export interface Argument extends Node {
  readonly field?: Name;
  readonly value: Expression;
}

/** After `@`: a label, a procedure or `done`; with `to`, a range of labels. */
export interface Place extends Node {
  readonly from: Name;
  readonly to?: Name;
}

export type Expression = Node &
  (
    | { readonly kind: 'number'; readonly value: number }
    | { readonly kind: 'boolean'; readonly value: boolean }
    | { readonly kind: 'none' }
    | StringLiteral
    | { readonly kind: 'name'; readonly name: Name }
    | { readonly kind: 'parenthesized'; readonly inner: Expression }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
    | {
        readonly kind: 'binary';
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    /** `0 <= i < N`: two or more orderings, and one operand more. A single ordering is a `binary`. */
    | { readonly kind: 'chain'; readonly operators: readonly Ordering[]; readonly operands: readonly Expression[] }
    | {
        readonly kind: 'conditional';
        readonly condition: Expression;
        readonly then: Expression;
        readonly else: Expression;
      }
    | {
        readonly kind: 'quantifier';
        readonly quantifier: 'forall' | 'exists' | 'count' | 'sum';
        readonly binders: readonly Binder[];
        readonly body: Expression;
      }
    | { readonly kind: 'reach'; readonly name: Name; readonly from: Expression; readonly body: Expression }
    | { readonly kind: 'index'; readonly target: Expression; readonly indices: readonly Expression[] }
    /** A record's field or a process's variable. */
    | { readonly kind: 'field'; readonly target: Expression; readonly name: Name }
    | { readonly kind: 'primed'; readonly target: Expression }
    | { readonly kind: 'at'; readonly target: Expression; readonly places: readonly Place[]; readonly braced: boolean }
    /** A def, a built-in function or a record's constructor. */
    | { readonly kind: 'call'; readonly callee: Name; readonly arguments: readonly Argument[] }
    | { readonly kind: 'set'; readonly members: readonly Expression[] }
    | {
        readonly kind: 'set-comprehension';
        readonly member: Expression;
        readonly binders: readonly Binder[];
        readonly where?: Expression;
      }
    | { readonly kind: 'sequence'; readonly members: readonly Expression[] }
    /** Each name of the binders is one dimension, the outermost first. */
    | { readonly kind: 'array-comprehension'; readonly member: Expression; readonly binders: readonly Binder[] }
    /** Stands where a syntax error has been reported. */
    | { readonly kind: 'missing' }
  );

// Types

export type TypeExpression = Node &
  (
    | { readonly kind: 'array'; readonly indices: readonly TypeExpression[]; readonly element: TypeExpression }
    | { readonly kind: 'set'; readonly element: TypeExpression }
    | { readonly kind: 'seq'; readonly capacity: Expression; readonly element: TypeExpression }
    /** `bool` and `int` are names too. */
    | { readonly kind: 'named'; readonly name: Name }
    | { readonly kind: 'range'; readonly low: Expression; readonly high: Expression }
    | { readonly kind: 'optional'; readonly inner: TypeExpression }
    | { readonly kind: 'missing' }
  );

/** `[var] a, b: T`, among parameters or a record's fields. */
export interface Parameters extends Node {
  readonly byReference: boolean;
  readonly names: readonly Name[];
  readonly type: TypeExpression;
}

/** What follows `type T =`. */
export type TypeDefinition =
  | TypeExpression
  | (Node &
      (
        | { readonly kind: 'enum'; readonly values: readonly Name[] }
        | { readonly kind: 'symmetric'; readonly size: Expression }
        | { readonly kind: 'record'; readonly fields: readonly Parameters[] }
      ));

// Statements

export type Fairness = 'weak' | 'strong';

/** The span runs from the first item to the last. */
export interface Block extends Node {
  readonly items: readonly Item[];
}

/** The span includes the labels. */
export interface Item extends Node {
  readonly labels: readonly Name[];
  readonly statement: Statement;
}

export type Alternative = Node &
  (
    | { readonly kind: 'plain'; readonly guard: Expression; readonly body: Block }
    | { readonly kind: 'else'; readonly body: Block }
    /** `<< guard >> -> body`; `brackets` spans `<< … >>`. */
    | {
        readonly kind: 'atomic-guard';
        readonly fairness?: Fairness;
        readonly brackets: Span;
        readonly guard: Expression;
        readonly body: Block;
      }
    /** `<< guard -> body >>; rest` */
    | {
        readonly kind: 'atomic';
        readonly fairness?: Fairness;
        readonly brackets: Span;
        readonly guard: Expression;
        readonly body: Block;
        readonly rest?: Block;
      }
  );

export type Statement = Node &
  (
    | { readonly kind: 'skip' }
    /** A target is a name with any postfixes. The parser has checked that there is one value for each. */
    | { readonly kind: 'assign'; readonly targets: readonly Expression[]; readonly values: readonly Expression[] }
    | { readonly kind: 'assign-in'; readonly target: Expression; readonly candidates: Expression }
    | { readonly kind: 'atomic'; readonly body: Block }
    | { readonly kind: 'await'; readonly condition: Expression }
    | { readonly kind: 'assert'; readonly condition: Expression }
    /** `{ name: condition }` */
    | { readonly kind: 'assertion'; readonly name?: Name; readonly condition: Expression }
    | { readonly kind: 'if'; readonly alternatives: readonly Alternative[] }
    | { readonly kind: 'do'; readonly alternatives: readonly Alternative[] }
    | { readonly kind: 'for'; readonly name: Name; readonly domain: Expression; readonly body: Block }
    | { readonly kind: 'let'; readonly name: Name; readonly value: Expression }
    | { readonly kind: 'choose'; readonly binders: readonly Binder[]; readonly where?: Expression }
    | { readonly kind: 'call'; readonly callee: Name; readonly arguments: readonly Expression[] }
    | { readonly kind: 'goto'; readonly label: Name }
    | { readonly kind: 'return' }
  );

// Declarations

interface Replaceable extends Node {
  /** At the top level only: it takes the place of the declaration of its name in an imported file. */
  readonly override?: boolean;
}

export type Initial = Node &
  (
    | { readonly kind: 'value'; readonly value: Expression }
    | { readonly kind: 'any' }
    | { readonly kind: 'in'; readonly candidates: Expression }
  );

export interface Variable extends Replaceable {
  readonly kind: 'var';
  readonly names: readonly Name[];
  readonly type: TypeExpression;
  readonly initial?: Initial;
}

export interface Def extends Replaceable {
  readonly kind: 'def';
  readonly name: Name;
  /** Empty where the def has no parentheses. */
  readonly parameters: readonly Parameters[];
  readonly type?: TypeExpression;
  readonly body: Expression;
}

export interface Procedure extends Replaceable {
  readonly kind: 'procedure';
  readonly name: Name;
  readonly parameters: readonly Parameters[];
  readonly variables: readonly Variable[];
  readonly body: Block;
  /** The closing `end`. */
  readonly end: Span;
}

/** `P` or `P[p in S]` */
export interface Family extends Node {
  readonly name: Name;
  readonly index?: { readonly name: Name; readonly domain: Expression };
}

export interface Process extends Replaceable {
  readonly kind: 'process';
  readonly fairness?: Fairness;
  readonly family: Family;
  readonly declarations: readonly (Variable | Def | Procedure)[];
  readonly body: Block;
  /** The closing `end`. */
  readonly end: Span;
}

export interface Action extends Replaceable {
  readonly kind: 'action';
  readonly fairness?: Fairness;
  readonly name: Name;
  readonly binders: readonly Binder[];
  readonly when?: Expression;
  readonly brackets: Span;
  readonly body: Block;
}

export interface Setting extends Node {
  readonly name: Name;
  readonly value: Expression;
}

export type Outcome = Node &
  (
    | { readonly kind: 'holds'; readonly name: Name; readonly within?: number }
    | { readonly kind: 'violated'; readonly name: Name; readonly after?: number }
    | { readonly kind: 'incomplete'; readonly name: Name }
    | { readonly kind: 'states'; readonly count: number }
  );

export interface Scenario extends Node {
  readonly kind: 'scenario';
  readonly name: Name;
  readonly settings: readonly Setting[];
  readonly outcomes: readonly Outcome[];
}

export interface FigureAttribute extends Node {
  readonly key: 'label' | 'colour' | 'style';
  readonly value: Expression;
}

export type FigureShape =
  | { readonly kind: 'node'; readonly node: Expression }
  | { readonly kind: 'edge'; readonly from: Expression; readonly to: Expression }
  | { readonly kind: 'mark'; readonly mark: Expression; readonly at: Expression };

export type Figure = Node &
  FigureShape & {
    readonly attributes: readonly FigureAttribute[];
    /** Empty without `for`. */
    readonly binders: readonly Binder[];
    readonly where?: Expression;
  };

/** `name[index].variable = value` or `name[index]@label = value`; at most one of `variable` and `label` is there. */
export interface Mapping extends Node {
  readonly name: Name;
  readonly index?: Name;
  readonly variable?: Name;
  readonly label?: Name;
  readonly value: Expression;
}

export type Declaration =
  | Variable
  | Def
  | Procedure
  | Process
  | Action
  | Scenario
  | (Node &
      (
        | { readonly kind: 'import'; readonly path: StringLiteral }
        | { readonly kind: 'const'; readonly name: Name; readonly type?: TypeExpression; readonly value: Expression }
        | { readonly kind: 'type'; readonly name: Name; readonly definition: TypeDefinition }
        | {
            readonly kind: 'condition';
            readonly keyword: 'assume' | 'init' | 'final' | 'constraint';
            readonly condition: Expression;
          }
        | {
            readonly kind: 'property';
            readonly keyword: 'invariant' | 'step' | 'reachable' | 'property';
            readonly name: Name;
            readonly formula: Expression;
          }
        | { readonly kind: 'bounded'; readonly name: Name; readonly family: Family; readonly formula: Expression }
        | { readonly kind: 'picture'; readonly name: Name; readonly figures: readonly Figure[] }
        | {
            readonly kind: 'refines';
            readonly name: Name;
            readonly path: StringLiteral;
            readonly mappings: readonly Mapping[];
          }
      ));

/** The member of a tagged union with the given tag, as in `OfKind<Expression, 'call'>`. */
export type OfKind<Union extends { readonly kind: string }, Kind extends Union['kind']> = Extract<
  Union,
  { readonly kind: Kind }
>;
