import { Set as ValueSet } from 'immutable';
import type { Expr } from '../../core/expression.js';
import { BOOL, type Type } from '../../core/type.js';
import { firstValue, type Value } from '../../core/value.js';
import type { Accesses } from '../../ir/analysis/accesses.js';
import { constant, implicitAssign, isAmong, localExpr } from '../../ir/analysis/build.js';
import { conjunctsOf } from '../../ir/analysis/conjuncts.js';
import { overlap, valueOfKey } from '../../ir/analysis/keys.js';
import type { Block, Statement } from '../../ir/statement.js';
import { choicesFor, type Leaf } from './leaves.js';

/** A stage ends before it has more branches than this, so that the host is heard between two. */
const MAX_BRANCHES = 1024;

interface Conjunct {
  readonly condition: Expr;
  readonly unset: Set<Leaf>;
}

/**
 * Blocks that, run one after another from the state of all first values, make every state in which the conditions
 * hold. Each conjunct is awaited as soon as its leaves are set, and the one that is cheapest to reach goes first.
 */
export function stagesOf(leaves: readonly Leaf[], conditions: readonly Expr[], accesses: Accesses): Block[] {
  let waiting = conditions
    .flatMap((condition) => conjunctsOf(condition))
    .map((condition) => conjunctOf(condition, leaves, accesses));
  const unset = new Set(leaves);
  const stages: Statement[][] = [];
  let stage: Statement[] = [];
  let branches = 1;
  for (;;) {
    const ready = waiting.filter((conjunct) => conjunct.unset.size === 0);
    stage.push(...ready.map(({ condition }): Statement => ({ kind: 'await', condition, span: condition.span })));
    waiting = waiting.filter((conjunct) => conjunct.unset.size > 0);

    const [first] = unset;
    if (unset.size === 0) return [...stages, stage];
    // Whether another leaf matters depends on the locations, so they go first.
    const [leaf] = first.isLocation || waiting.length === 0 ? [first] : waiting.reduce(cheaper).unset;
    if (branches > 1 && branches * choicesFor(leaf) > MAX_BRANCHES) {
      stages.push(stage);
      [stage, branches] = [[], 1];
    }
    stage.push(...choose(leaf));
    branches *= choicesFor(leaf);
    unset.delete(leaf);
    for (const conjunct of waiting) conjunct.unset.delete(leaf);
  }
}

function conjunctOf(condition: Expr, leaves: readonly Leaf[], accesses: Accesses): Conjunct {
  const reads = accesses
    .ofAll([condition])
    .map(({ variable, path }) => ({ variable, cell: path.map((key) => valueOfKey(key)) }));
  const isRead = (leaf: Leaf): boolean =>
    reads.some(({ variable, cell }) => variable === leaf.variable && overlap(cell, leaf.path));
  return { condition, unset: new Set(leaves.filter(isRead)) };
}

function cheaper(a: Conjunct, b: Conjunct): Conjunct {
  const cost = ({ unset }: Conjunct): number => [...unset].reduce((sum, leaf) => sum + Math.log(choicesFor(leaf)), 0);
  return cost(b) < cost(a) ? b : a;
}

function choose({ target, values, matters }: Leaf): Statement[] {
  const { type, span } = target;
  const local = { name: 'value', type };
  const value = localExpr(local, span);
  const setType: Type = { kind: 'set', element: type };
  const setOf = (members: readonly Value[]): Expr => constant(ValueSet(members), setType, span);
  const first = firstValue(type);
  const domain: Expr = values
    ? setOf(matters ? [first, ...values] : values)
    : { kind: 'all', of: type, type: setType, span };
  const then = values ? isAmong(value, values) : constant(true, BOOL, span);
  const where: Expr | undefined = matters && {
    kind: 'if',
    condition: matters,
    then,
    otherwise: isAmong(value, [first]),
    type: BOOL,
    span,
  };
  return [
    { kind: 'choose', binders: [{ local, domain }], where, ifNone: 'block', span },
    implicitAssign(target, value),
  ];
}
