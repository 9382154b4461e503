import { childrenOf, mentions, type Definition, type Expr, type ExprOf, type Variable } from '../../core/expression.js';
import { cardinality, type SetType } from '../../core/type.js';
import { capacityOf, isMask } from '../layout/shape.js';

/** A def with no loop is written out in place up to this weight. */
const MAX_INLINED_WEIGHT = 80;
/** Stands for the number of rounds, in estimates. */
const LOOP_FACTOR = 3;
const FEW_ROUNDS = 4;
/** Of a set whose members are selected by table. */
const LEAST_CAPACITY = 4;
const MOST_CAPACITY = 2 ** 12;

/** These read no state, call nothing and bind nothing. */
const TIMELESS = new Set<Expr['kind']>(['constant', 'local', 'field', 'unary', 'binary', 'literal', 'narrow', 'if']);

export interface DefinitionFacts {
  readonly recursive: boolean;
  readonly reads: ReadonlySet<Variable>;
  /** It has a prime or a `moved`. */
  readonly readsStep: boolean;
  readonly loops: boolean;
}

const facts = new WeakMap<Definition, DefinitionFacts>();
const weights = new WeakMap<Expr, number>();

/** A quantifier over a few values that are known beforehand is written out, and so is no loop. */
function fewRoundsOf(expr: Expr): number | undefined {
  if (expr.kind !== 'quantifier') return undefined;
  const { domain } = expr.binder;
  const rounds = domain.kind === 'all' ? cardinality(domain.of) : Infinity;
  return rounds <= FEW_ROUNDS ? rounds : undefined;
}

export function suitsTable(type: SetType): boolean {
  return isMask(type) && capacityOf(type) >= LEAST_CAPACITY && capacityOf(type) <= MOST_CAPACITY;
}

export function isTimeless(expr: Expr): boolean {
  return TIMELESS.has(expr.kind) && childrenOf(expr).every(isTimeless);
}

/** It only counts the members that a table selects. */
function isSelection({ operator, binder: { domain }, body }: ExprOf<'quantifier'>): boolean {
  const isStored = domain.kind === 'variable' && suitsTable(domain.type as SetType);
  return (operator === 'count' || operator === 'exists') && isStored && isTimeless(body);
}

function isLoop(expr: Expr): boolean {
  const { kind } = expr;
  if (kind === 'quantifier') return fewRoundsOf(expr) === undefined && !isSelection(expr);
  return kind === 'comprehension' || kind === 'reach' || kind === 'tabulate';
}

export function factsOf(definition: Definition): DefinitionFacts {
  const known = facts.get(definition);
  if (known) return known;
  const found = { recursive: false, reads: new Set<Variable>(), readsStep: false, loops: false };
  mentions(definition.body, (part) => {
    if (part.kind === 'variable') found.reads.add(part.variable);
    found.recursive ||= part.kind === 'call' && part.definition === definition;
    found.readsStep ||= part.kind === 'primed' || part.kind === 'moved';
    found.loops ||= isLoop(part);
    return false;
  });
  facts.set(definition, found);
  return found;
}

export function isInlined(definition: Definition): boolean {
  const { recursive, loops } = factsOf(definition);
  // Every cycle of calls has a def with a stated type, and the function is made of that one.
  if (recursive) return definition.result === undefined;
  return !loops && weightOf(definition.body) <= MAX_INLINED_WEIGHT;
}

/** An estimate of the size of an expression's code. */
export function weightOf(expr: Expr): number {
  let weight = weights.get(expr);
  if (weight === undefined) {
    const inlined = expr.kind === 'call' && isInlined(expr.definition) ? weightOf(expr.definition.body) : 0;
    const parts = childrenOf(expr).reduce((sum, child) => sum + weightOf(child), 1 + inlined);
    weights.set(expr, (weight = isLoop(expr) ? parts * LOOP_FACTOR : parts * (fewRoundsOf(expr) ?? 1)));
  }
  return weight;
}
