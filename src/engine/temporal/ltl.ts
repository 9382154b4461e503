/** A formula in negation normal form. Within one `Formulas`, equal ones are the same object. */
export type Ltl = Shape & {
  /** Its number, from 0. */
  readonly id: number;
  /** If it holds of a suffix of a behaviour, it holds of the whole. */
  readonly eventual: boolean;
  /** If it holds of a behaviour, it holds of every suffix. */
  readonly universal: boolean;
};

type Shape =
  | { readonly kind: 'literal'; readonly atom: number; readonly positive: boolean }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Ltl[] }
  /** `left` releases `right`: `right` holds up to and including the first state where `left` does, if there is one. */
  | { readonly kind: 'until' | 'release'; readonly left: Ltl; readonly right: Ltl };

/** Makes formulas, and simplifies them as it does, since an automaton can be exponential in their size. */
export class Formulas {
  private readonly known = new Map<string, Ltl>();
  readonly true = this.intern('and ', { kind: 'and', operands: [] }, true, true);
  readonly false = this.intern('or ', { kind: 'or', operands: [] }, true, true);

  literal(atom: number, positive = true): Ltl {
    return this.intern(`${positive} ${atom}`, { kind: 'literal', atom, positive }, false, false);
  }

  /** ◇□a ∧ ◇□b becomes ◇(□a ∧ □b), which guesses one moment in place of one for each. */
  and(operands: readonly Ltl[]): Ltl {
    const flat = flatten('and', operands);
    const settling = flat.flatMap((part) => (part.kind === 'until' && part.eventual && part.universal ? [part] : []));
    if (settling.length < 2) return this.junction('and', flat);
    const settled = this.eventually(this.and(settling.map((part) => part.right)));
    return this.junction('and', flatten('and', [...flat.filter((part) => !settling.some((s) => s === part)), settled]));
  }

  or(operands: readonly Ltl[]): Ltl {
    return this.junction('or', flatten('or', operands));
  }

  until(left: Ltl, right: Ltl): Ltl {
    if (right.eventual || left === this.false || left === right) return right;
    return this.intern(
      `until ${left.id} ${right.id}`,
      { kind: 'until', left, right },
      left === this.true,
      right.universal,
    );
  }

  release(left: Ltl, right: Ltl): Ltl {
    if (right.universal || left === this.true || left === right) return right;
    const shape = { kind: 'release', left, right } as const;
    return this.intern(`release ${left.id} ${right.id}`, shape, right.eventual, left === this.false);
  }

  eventually(operand: Ltl): Ltl {
    return this.until(this.true, operand);
  }

  always(operand: Ltl): Ltl {
    return this.release(this.false, operand);
  }

  /** Formulas whose disjunction is the given one. Each has fewer atoms, and can be searched for alone. */
  disjuncts(formula: Ltl): Ltl[] {
    if (formula.kind === 'or') return formula.operands.flatMap((operand) => this.disjuncts(operand));
    if (formula.kind !== 'until') return [formula];
    return this.disjuncts(formula.right).map((right) => this.until(formula.left, right));
  }

  private junction(kind: 'and' | 'or', operands: readonly Ltl[]): Ltl {
    const absorbing = kind === 'and' ? this.false : this.true;
    if (operands.includes(absorbing)) return absorbing;
    if (operands.length === 1) return operands[0];
    return this.intern(
      `${kind} ${operands.map(({ id }) => id).join()}`,
      { kind, operands },
      operands.every(({ eventual }) => eventual),
      operands.every(({ universal }) => universal),
    );
  }

  private intern(key: string, shape: Shape, eventual: boolean, universal: boolean): Ltl {
    const formula = this.known.get(key) ?? { ...shape, id: this.known.size, eventual, universal };
    this.known.set(key, formula);
    return formula;
  }
}

function flatten(kind: 'and' | 'or', operands: readonly Ltl[]): Ltl[] {
  const parts = operands.flatMap((operand) => (operand.kind === kind ? operand.operands : [operand]));
  return [...new Set(parts)].sort((a, b) => a.id - b.id);
}

/** The formula and all its parts, each once. */
export function subformulas(formula: Ltl): Ltl[] {
  const found = new Set([formula]);
  for (const part of found) {
    if ('operands' in part) part.operands.forEach((operand) => found.add(operand));
    else if ('left' in part) found.add(part.left).add(part.right);
  }
  return [...found];
}
