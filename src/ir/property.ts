import type { Binder, Expr, Local } from '../core/expression.js';
import type { Span } from '../core/source.js';
import type { Value } from '../core/value.js';
import type { Relation } from './relation.js';

/** A temporal formula with its quantifiers unrolled. An atom is a largest part with no temporal operator. */
export type Formula =
  | { readonly kind: 'atom'; readonly atom: Expr }
  | { readonly kind: 'not' | 'always' | 'eventually'; readonly operand: Formula }
  /** Of no operands, `and` is true and `or` false. */
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Formula[] }
  | { readonly kind: 'implies' | 'iff' | 'until' | 'leadsTo'; readonly left: Formula; readonly right: Formula };

/** The values of a property's outermost quantifiers, for the report. Expressions have them bound by `let`. */
export type Instantiation = readonly { readonly local: Local; readonly value: Value }[];

export type Property = { readonly name: string; readonly span: Span } & (
  | { readonly kind: 'invariant' | 'step' | 'reachable'; readonly condition: Expr }
  | {
      /** A named assertion, or the built-in `assertions`. `assert` statements name it too. */
      readonly kind: 'assertion';
      /** One invariant for each assertion at a resting point: "whoever rests here has P". */
      readonly conditions: readonly Expr[];
    }
  /** The built-in check. A state with no step is no deadlock if `final` holds, which covers "all are done". */
  | { readonly kind: 'deadlock'; readonly final: Expr }
  | {
      readonly kind: 'property';
      /** All must hold. There is one for each value of the outermost `forall`s. */
      readonly instances: readonly { readonly bindings: Instantiation; readonly formula: Formula }[];
    }
  | {
      readonly kind: 'bounded';
      readonly instances: readonly {
        readonly bindings: Instantiation;
        /** Index into `Relation.movers`. */
        readonly mover: number;
        readonly from: Expr;
        readonly to: Expr;
      }[];
    }
  | {
      /** Each initial state maps to one of `abstract`, and each step to one of its steps or to no change. */
      readonly kind: 'refinement';
      readonly abstract: Relation;
      /** The value of each of `abstract.variables`, in terms of this spec's state. */
      readonly mapping: readonly Expr[];
    }
);

export type PropertyOf<Kind extends Property['kind']> = Property & { readonly kind: Kind };

/** One line of a `picture`: a shape for each value of the binders that passes `where`. */
export interface Figure {
  readonly kind: 'node' | 'edge' | 'mark';
  /** A node's identity; an edge's two ends; a mark's text and its node. Quoted strings are values of an enum. */
  readonly operands: readonly Expr[];
  readonly attributes: Readonly<Partial<Record<'label' | 'colour' | 'style', Expr>>>;
  readonly binders: readonly Binder[];
  readonly where?: Expr;
}

export interface Picture {
  readonly name: string;
  readonly figures: readonly Figure[];
}

export function operandsOf(formula: Formula): readonly Formula[] {
  if (formula.kind === 'atom') return [];
  if ('operands' in formula) return formula.operands;
  return 'operand' in formula ? [formula.operand] : [formula.left, formula.right];
}

/** From left to right. */
export function atomsOf(formula: Formula): Expr[] {
  return formula.kind === 'atom' ? [formula.atom] : operandsOf(formula).flatMap(atomsOf);
}
