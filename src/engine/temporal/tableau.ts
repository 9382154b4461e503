import type { Alphabet } from './alphabet.js';
import { automatonOf, type Automaton, type Move } from './automaton.js';
import { Stopped, type Budget } from './budget.js';
import { subformulas, type Ltl } from './ltl.js';

/** One way to satisfy a formula in a given state. Both sets have a bit for each subformula. */
interface Way {
  /** What must hold from the next state on. */
  readonly next: bigint;
  /** The `until`s that are put off. */
  readonly owed: bigint;
}

const AT_ONCE: readonly Way[] = [{ next: 0n, owed: 0n }];
const MAX_WAYS = 2 ** 12;
const MAX_MOVES = 2 ** 22;

/**
 * An automaton for the behaviours that satisfy a formula, after Couvreur, "On-the-fly verification of linear temporal
 * logic". A state is a set of obligations. Moves are worked out for each letter that the graph has, not for every
 * combination of atoms, so a conjunction of many `always eventually` stays one state with one move to a letter.
 */
export async function translate(formula: Ltl, alphabet: Alphabet, budget: Budget): Promise<Automaton> {
  const tableau = new Tableau(formula, alphabet);
  const states = new Map([[tableau.start, 0]]);
  const moves: Move[][][] = [];
  let total = 0;
  for (const obligations of states.keys()) {
    const parts = tableau.membersOf(obligations);
    const byLetter: Move[][] = [[]];
    for (let letter = 1; letter <= alphabet.size; letter++) {
      await budget.pause();
      byLetter[letter] = tableau.waysFor(parts, letter).map(({ next, owed }) => {
        const to = states.get(next) ?? states.size;
        states.set(next, to);
        return { to, owed };
      });
      total += 1 + byLetter[letter].length;
      if (total > MAX_MOVES) throw new Stopped('limit');
    }
    moves.push(byLetter);
  }
  return automatonOf(moves);
}

class Tableau {
  readonly start: bigint;
  private readonly bits: ReadonlyMap<Ltl, bigint>;
  /** Each `release`, with what it demands in every state anyway. Dropping those merges states. */
  private readonly renewed: readonly (readonly [release: bigint, demands: bigint])[];

  constructor(
    formula: Ltl,
    private readonly alphabet: Alphabet,
  ) {
    const parts = subformulas(formula);
    this.bits = new Map(parts.map((part, i) => [part, 1n << BigInt(i)]));
    this.renewed = parts.flatMap((part) =>
      part.kind === 'release' ? [[this.bit(part), this.demandsOf(part.right)] as const] : [],
    );
    const conjuncts = formula.kind === 'and' ? formula.operands : [formula];
    this.start = this.simplify(conjuncts.reduce((set, part) => set | this.bit(part), 0n));
  }

  membersOf(set: bigint): Ltl[] {
    return [...this.bits.keys()].filter((part) => (set & this.bit(part)) !== 0n);
  }

  waysFor(obligations: readonly Ltl[], letter: number): readonly Way[] {
    const known = new Map<Ltl, readonly Way[]>();
    const expand = (part: Ltl): readonly Way[] => {
      const ways = known.get(part) ?? this.unfold(part, letter, expand);
      known.set(part, ways);
      return ways;
    };
    const ways = obligations.map(expand).reduce(both, AT_ONCE);
    return best(ways.map(({ next, owed }) => ({ next: this.simplify(next), owed })));
  }

  private unfold(formula: Ltl, letter: number, expand: (part: Ltl) => readonly Way[]): readonly Way[] {
    const self = this.bit(formula);
    switch (formula.kind) {
      case 'literal':
        return this.alphabet.isTrue(letter, formula.atom) === formula.positive ? AT_ONCE : [];
      case 'and':
        return formula.operands.map(expand).reduce(both, AT_ONCE);
      case 'or':
        return best(formula.operands.flatMap(expand));
      case 'until':
        return best([...expand(formula.right), ...both(expand(formula.left), [{ next: self, owed: self }])]);
      case 'release':
        return both(expand(formula.right), [...expand(formula.left), { next: self, owed: 0n }]);
    }
  }

  private demandsOf(formula: Ltl): bigint {
    const parts = formula.kind === 'and' ? formula.operands : formula.kind === 'release' ? [formula.right] : [];
    return parts.reduce((set, part) => set | this.demandsOf(part), this.bit(formula));
  }

  private simplify(set: bigint): bigint {
    return this.renewed.reduce((rest, [release, demands]) => ((set & release) === 0n ? rest : rest & ~demands), set);
  }

  private bit(formula: Ltl): bigint {
    return this.bits.get(formula) ?? 0n;
  }
}

function both(left: readonly Way[], right: readonly Way[]): readonly Way[] {
  if (left === AT_ONCE && right.length < 2) return right;
  if (left.length * right.length > MAX_WAYS) throw new Stopped('limit');
  return best(left.flatMap((a) => right.map((b) => ({ next: a.next | b.next, owed: a.owed | b.owed }))));
}

/** Leaves out each way that asks for all that another does. */
function best(ways: readonly Way[]): readonly Way[] {
  const asksLess = (a: Way, b: Way): boolean => (a.next | b.next) === b.next && (a.owed | b.owed) === b.owed;
  return ways.reduce<Way[]>(
    (kept, way) =>
      kept.some((other) => asksLess(other, way)) ? kept : [...kept.filter((other) => !asksLess(way, other)), way],
    [],
  );
}
