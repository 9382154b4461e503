import type { Expr } from '../../core/expression.js';
import { Formulas, type Ltl } from '../../engine/temporal/ltl.js';
import type { Formula } from '../../ir/property.js';

/** Numbers the expressions that the generated code is to evaluate, and puts formulas over them in the engine's terms. */
export class Atoms {
  readonly all: readonly Expr[];
  readonly formulas = new Formulas();
  private readonly numbers: ReadonlyMap<Expr, number>;
  /** Remembered, since `<=>` asks for each side twice. */
  private readonly known = { positive: new Map<Formula, Ltl>(), negative: new Map<Formula, Ltl>() };

  constructor(atoms: readonly Expr[]) {
    this.all = [...new Set(atoms)];
    this.numbers = new Map(this.all.map((atom, i) => [atom, i]));
  }

  numberOf(atom: Expr): number {
    const number = this.numbers.get(atom);
    if (number === undefined) throw new TypeError('an atom was not compiled');
    return number;
  }

  /** The formula, or its negation if not `positive`. */
  ltlOf(formula: Formula, positive: boolean): Ltl {
    const known = positive ? this.known.positive : this.known.negative;
    const ltl = known.get(formula) ?? this.convert(formula, positive);
    known.set(formula, ltl);
    return ltl;
  }

  private convert(formula: Formula, positive: boolean): Ltl {
    const { formulas } = this;
    const same = (part: Formula): Ltl => this.ltlOf(part, positive);
    const opposite = (part: Formula): Ltl => this.ltlOf(part, !positive);
    // Under a negation, each operator turns into its dual.
    const and = (parts: Ltl[]): Ltl => (positive ? formulas.and(parts) : formulas.or(parts));
    const or = (parts: Ltl[]): Ltl => (positive ? formulas.or(parts) : formulas.and(parts));
    const always = (part: Ltl): Ltl => (positive ? formulas.always(part) : formulas.eventually(part));
    const eventually = (part: Ltl): Ltl => (positive ? formulas.eventually(part) : formulas.always(part));
    switch (formula.kind) {
      case 'atom':
        return formulas.literal(this.numberOf(formula.atom), positive);
      case 'not':
        return opposite(formula.operand);
      case 'always':
        return always(same(formula.operand));
      case 'eventually':
        return eventually(same(formula.operand));
      case 'and':
        return and(formula.operands.map(same));
      case 'or':
        return or(formula.operands.map(same));
      case 'implies':
        return or([opposite(formula.left), same(formula.right)]);
      case 'iff':
        return and([
          or([opposite(formula.left), same(formula.right)]),
          or([same(formula.left), opposite(formula.right)]),
        ]);
      case 'until':
        return formulas[positive ? 'until' : 'release'](same(formula.left), same(formula.right));
      case 'leadsTo':
        return always(or([opposite(formula.left), eventually(same(formula.right))]));
    }
  }
}
