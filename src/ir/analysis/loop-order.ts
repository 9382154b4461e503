import { is, type Set } from 'immutable';
import { mentions, type Binder, type Expr, type Variable } from '../../core/expression.js';
import type { Value } from '../../core/value.js';
import { contains, type Block, type Statement, type StatementOf } from '../statement.js';
import type { Access, Accesses } from './accesses.js';
import { flowOf } from './flow.js';
import { intervalOf } from './interval.js';
import { isLocal, keyOf, sameKey, valueOfKey } from './keys.js';
import { hasBit } from './locations.js';
import { rewrite, statementsIn } from './walk.js';

/** Writes of one kind commute: an operator that accumulates, or the storing of one constant at one depth. */
type Update =
  { readonly operator: string } | { readonly operator: ':='; readonly value: Value; readonly depth: number };

/**
 * Why the effect of a `for` may depend on the order of its rounds, as a clause, or `undefined` if it cannot.
 * `isTemporary` says that a variable's value after the loop does not matter.
 */
export function orderDependence(
  { binder, body }: StatementOf<'for'>,
  accesses: Accesses,
  isTemporary: (variable: Variable) => boolean,
): string | undefined {
  const statements = statementsIn(body);
  const inner = statements.flatMap((statement) => (statement.kind === 'scope' ? [statement.label] : []));
  const leaves = (s: Statement): boolean => s.kind === 'rest' || (s.kind === 'exit' && !inner.includes(s.label));
  if (statements.some(leaves)) return 'it can be left early';
  // A round that blocks or fails hides whatever would go wrong in the later ones.
  if (contains(body, mayBlock)) return 'a round can block';
  if (contains(body, (s) => s.kind === 'assert' && accesses.checked.has(s.property)))
    return 'a round asserts something';
  if (contains(body, (s) => s.kind === 'loop')) return 'a round has a loop of its own';

  const all = accesses.ofBlock(body);
  const carried = flowOf(body, accesses, () => 0).needs;
  const { updates, rest } = separateUpdates(body, accesses);
  const stillRead = accesses.ofBlock(rest).filter(({ mode }) => mode === 'read');
  const isShared = (variable: Variable): boolean => {
    const own = all.filter((access) => access.variable === variable);
    const isApart = own[0].path.some((_, i) => own.every(({ path }) => isLocal(path[i], binder.local)));
    if (isApart || (isTemporary(variable) && !hasBit(carried, variable.id))) return false;
    const kinds = updates.get(variable) ?? [];
    return stillRead.some((read) => read.variable === variable) || !kinds.every((kind) => commute(kind, kinds[0]));
  };
  const clash = [...updates.keys()].find(isShared);
  return clash && `its rounds share ${clash.name}`;
}

function mayBlock(statement: Statement): boolean {
  if (statement.kind !== 'choose' || statement.ifNone === 'fail') return statement.kind === 'await';
  const hasMember = ({ domain }: Binder): boolean =>
    domain.kind === 'literal'
      ? domain.items.length > 0
      : Boolean((valueOfKey(keyOf(domain)) as Set<Value> | undefined)?.size);
  return statement.where !== undefined || !statement.binders.every(hasMember);
}

/** Lists the writes to each variable, and takes out of the block the reads by which they accumulate. */
function separateUpdates(
  body: Block,
  accesses: Accesses,
): { updates: Map<Variable, (Update | undefined)[]>; rest: Block } {
  const updates = new Map<Variable, (Update | undefined)[]>();
  const rest = rewrite(body, (statement) => {
    if (statement.kind !== 'assign') return [statement];
    const written: Access[] = accesses.ofStatement(statement).filter(({ mode }) => mode !== 'read');
    const values = statement.values.map((value, i) => {
      const { variable, path } = written[i];
      // Two targets of one assignment could be one element, and then only the last would count.
      const isAlone = written.filter((other) => other.variable === variable).length === 1;
      const [update, operand] = isAlone ? updateOf(statement.targets[i], path.length, value) : [undefined, value];
      updates.set(variable, [...(updates.get(variable) ?? []), update]);
      return operand;
    });
    return [{ ...statement, values }];
  });
  return { updates, rest };
}

function updateOf(target: Expr, depth: number, value: Expr): [Update | undefined, operand: Expr] {
  if (value.kind === 'constant') return [{ operator: ':=', value: value.value, depth }, value];
  if (value.kind !== 'binary' || !samePlace(target, value.left)) return [undefined, value];
  const { operator, right } = value;
  if (['union', 'inter', 'minus', 'min', 'max'].includes(operator)) return [{ operator }, right];
  // These skip their right operand once the result is known, and with it any error there.
  if ((operator === 'and' || operator === 'or') && !mentions(right, mayFail)) return [{ operator }, right];
  // A total that moves one way leaves its range in any order or in none.
  if ((operator === '+' || operator === '-') && intervalOf(right).low >= 0) return [{ operator }, right];
  return [undefined, value];
}

function commute(a: Update | undefined, b: Update | undefined): boolean {
  if (!a || a.operator !== b?.operator) return false;
  return !('value' in a && 'value' in b) || (is(a.value, b.value) && a.depth === b.depth);
}

function samePlace(a: Expr, b: Expr): boolean {
  if (a.kind === 'variable' && b.kind === 'variable') return a.variable === b.variable;
  if (a.kind === 'field' && b.kind === 'field') return a.field === b.field && samePlace(a.base, b.base);
  if (a.kind !== 'index' || b.kind !== 'index' || !samePlace(a.base, b.base)) return false;
  return sameKey(keyOf(a.index), keyOf(b.index)) || samePlace(a.index, b.index);
}

function mayFail(part: Expr): boolean {
  if (part.kind === 'index') {
    const { type } = part.base;
    return (
      type.kind !== 'array' ||
      !['symmetric', 'enum', 'bool'].includes(type.index.kind) ||
      part.index.type.kind === 'optional'
    );
  }
  if ('operator' in part)
    return ['head', 'tail', 'least', 'greatest', 'unwrap', '+', '-', '*', 'div', 'mod', 'sum'].includes(part.operator);
  return part.kind === 'narrow' || part.kind === 'call' || (part.kind === 'literal' && part.type.kind === 'record');
}
