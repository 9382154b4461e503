import { hasFirstValue, showType, symmetricTypesIn, type Type } from '../core/type.js';
import type * as tree from '../syntax/tree.js';
import { checkDomain, walkable } from './binders.js';
import { all, setOf } from './build.js';
import type { DeclaredVariable, Initial, Slot } from './checked.js';
import type { Context } from './context.js';
import { filling, storable } from './conversion.js';
import { completed, forbidObserving, forbidStep, isSlot, through, tracking } from './effects.js';
import { checkExpression } from './expressions.js';
import { attempt } from './problems.js';
import { declare, once, type Entry } from './scope.js';
import { checkType, requireStorable } from './types.js';

/** One `var` declaration, which may have several names. */
export interface VariableGroup {
  readonly node: tree.Variable;
  readonly entries: readonly Entry[];
}

export function declareVariables(context: Context, node: tree.Variable, role: 'shared' | 'private'): VariableGroup {
  const [first] = node.names;
  const typeOf = once(context, first, () => {
    const type = checkType(context, node.type);
    requireStorable(context, type, first.text, node.type.span);
    return type;
  });
  const entries = node.names.map((name) =>
    declare(context, name, `${role}-variable`, () => {
      return { kind: 'variable', slot: { id: -1, name: name.text, type: typeOf(), span: name.span, role } };
    }),
  );
  return { node, entries };
}

/** How the expression of an initial value is checked: that depends on when it is evaluated. */
type Guard = (check: (context: Context) => Initial) => Initial;

/** Checks the initial values of the variables of one scope, each of which may read those before it. */
export function initialiseVariables(
  context: Context,
  groups: readonly VariableGroup[],
  guard?: Guard,
): DeclaredVariable[] {
  const slotsOf = ({ entries }: VariableGroup): Slot[] =>
    entries.map((entry) => attempt(() => entry.meaning())).flatMap((it) => (it?.kind === 'variable' ? [it.slot] : []));
  const later = new Set(groups.flatMap(slotsOf));
  const atStart: Guard = (check) => {
    const { result, effects } = tracking(context, check);
    forbidStep(context, effects);
    forbidObserving(context, effects);
    return result;
  };
  return groups.flatMap((group) => {
    const slots = slotsOf(group);
    if (slots.length === 0) return [];
    const { initial: node, names } = group.node;
    const { type } = slots[0];
    if (!node && !hasFirstValue(type)) reportNoFirstValue(context, names[0], type);
    const initial = node && attempt(() => (guard ?? atStart)((inner) => checkInitial(inner, node, type, later)));
    slots.forEach((slot) => later.delete(slot));
    return slots.map((slot) => ({ slot, initial }));
  });
}

function checkInitial(context: Context, node: tree.Initial, type: Type, later: ReadonlySet<Slot>): Initial {
  if (node.kind === 'any') return { kind: 'in', expr: walkable(context, all(type, node.span)) };
  const expr =
    node.kind === 'value'
      ? filling(context, checkExpression(context, node.value), type)
      : storable(context, checkDomain(context, node.candidates), setOf(type));
  for (const [subject, use] of completed(context.effects)) {
    if (!isSlot(subject) || !later.has(subject)) continue;
    const message = `${subject.name} has no value yet${through(use)}`;
    const suggestion = 'an initial value may read only the variables declared before it';
    context.problems.fail('read-before-initialised', message, use.span, { suggestion });
  }
  return { kind: node.kind, expr };
}

function reportNoFirstValue({ problems }: Context, name: tree.Name, type: Type): void {
  const symmetric = showType(symmetricTypesIn(type).at(-1) ?? type);
  const message = `${name.text} needs an initial value, since the symmetric type ${symmetric} has no first`;
  problems.report('no-first-value', message, name.span, { suggestion: `write := any, or use ${symmetric}?` });
}
