import {
  Alternation,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  Terminal,
  type BaseParser,
  type IOrAlt,
  type IProduction,
  type IToken,
  type Rule,
} from 'chevrotain';

interface Decision {
  readonly rule: Rule;
  readonly prodOccurrence: number;
}

type Composite = IProduction & { readonly definition: IProduction[]; readonly idx?: number };
type Peeking = BaseParser & { LA(distance: number): IToken };

/** Adds the tokens that can start a sequence, and tells whether it can be empty. */
function addFirst(sequence: readonly IProduction[], first: Set<number | undefined>): boolean {
  return sequence.every((production) => {
    if (production instanceof Terminal) {
      first.add(production.terminalType.tokenTypeIdx);
      production.terminalType.categoryMatches?.forEach((index) => first.add(index));
      return false;
    }
    const { definition } = production as Composite;
    if (production instanceof Alternation) return definition.map((branch) => addFirst([branch], first)).includes(true);
    return addFirst(definition, first) || production instanceof Option || production instanceof Repetition;
  });
}

function firstOf(sequence: readonly IProduction[]): Set<number | undefined> {
  const first = new Set<number | undefined>();
  addFirst(sequence, first);
  return first;
}

/** The parser numbers all decisions of a rule in one series, so the number alone finds one. */
function find(sequence: readonly IProduction[], occurrence: number): Composite | undefined {
  for (const production of sequence) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const composite = production as Composite;
    const found = composite.idx === occurrence ? composite : find(composite.definition, occurrence);
    if (found) return found;
  }
  return undefined;
}

function partsOf({ rule, prodOccurrence }: Decision): IProduction[] {
  return find(rule.definition, prodOccurrence)?.definition ?? [];
}

/**
 * Decides on one token and the gates, with tables made on first use: Chevrotain's own take longer to make than a
 * small spec takes to check. Where no branch fits it takes the one past the last, which reports the error.
 */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(decision: Decision): (branches?: IOrAlt<unknown>[]) => number {
    let firsts: Set<number | undefined>[] | undefined;
    return function (this: Peeking, branches = []) {
      firsts ??= partsOf(decision).map((branch) => firstOf([branch]));
      const next = this.LA(1).tokenTypeIdx;
      const index = firsts.findIndex((first, branch) => first.has(next) && branches[branch].GATE?.() !== false);
      return index < 0 ? firsts.length : index;
    };
  }

  override buildLookaheadForOptional(decision: Decision): () => boolean {
    let first: Set<number | undefined> | undefined;
    return function (this: Peeking) {
      first ??= firstOf(partsOf(decision));
      return first.has(this.LA(1).tokenTypeIdx);
    };
  }
}
