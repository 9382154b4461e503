import { is, type List, type Set as ValueSet } from 'immutable';
import { environmentOf, evaluate, type State } from '../core/evaluate.js';
import type { Expr, Variable } from '../core/expression.js';
import { RuntimeError } from '../core/runtime-error.js';
import { showValue } from '../core/show-value.js';
import type { Type } from '../core/type.js';
import { ordinalOf, valueAt, type Value } from '../core/value.js';
import type { StepEvent } from '../interpreter/execute.js';
import { locationOf } from '../interpreter/steps.js';
import type { Mover, Point, Relation } from '../ir/relation.js';
import { limitPassed } from './faults.js';
import type { NamedValue } from './result.js';

/** A variable as its user thinks of it: a shared one, or one member's own (`Worker[2].seen`). */
export interface Cell {
  readonly name: string;
  readonly variable: Variable;
  readonly type: Type;
  readonly owner?: Mover;
  /** Undefined while the variable is out of scope. */
  readonly valueIn: (state: State) => Value | undefined;
}

export interface Change {
  readonly cell: Cell;
  /** The cell's name, with the indices and fields of the element that changed. */
  readonly name: string;
  /** Absent where the variable has just come into scope. */
  readonly before?: string;
  readonly after: string;
  /** For a long set that mostly stays the same: `gains {…}`, `loses {…}`, or both. */
  readonly difference?: string;
}

export interface Place {
  readonly mover: Mover;
  readonly point: Point;
}

/** In characters. Beyond this, a reader cannot see at a glance how two sets differ. */
const MAX_PLAIN_SETS = 40;

/** The shared variables, then each process's. Where processes rest is told by `placesIn`. */
export function cellsOf(relation: Relation): Cell[] {
  const owned = new Set(
    relation.agents.flatMap((agent) =>
      agent.kind === 'process' ? [agent.location, ...agent.variables.map(({ variable }) => variable)] : [],
    ),
  );
  const shared = relation.variables
    .filter((variable) => !owned.has(variable))
    .map((variable): Cell => {
      return { name: variable.name, variable, type: variable.type, valueIn: (state) => state.get(variable.id) };
    });
  return [...shared, ...relation.movers.flatMap(ownCells)];
}

function ownCells(owner: Mover): Cell[] {
  const { agent } = owner;
  if (agent.kind === 'action') return [];
  return agent.variables.map(({ variable, scope }) => {
    const family = owner.args.length > 0 && variable.type.kind === 'array' ? variable.type : undefined;
    const path = family ? [variable.id, ordinalOf(owner.args[0], family.index)] : [variable.id];
    const exists = (state: State): boolean => !scope || scope.includes(locationOf(state, agent, owner));
    return {
      name: owner.name + variable.name.slice(agent.name.length),
      variable,
      type: family?.element ?? variable.type,
      owner,
      valueIn: (state) => (exists(state) ? (state.getIn(path) as Value) : undefined),
    };
  });
}

/** The cells that are in scope, with their values. */
export function valuesIn(cells: readonly Cell[], state: State): (NamedValue & { readonly cell: Cell })[] {
  return cells.flatMap((cell) => {
    const value = cell.valueIn(state);
    return value === undefined ? [] : [{ cell, name: cell.name, value: showValue(value, cell.type) }];
  });
}

export function placesIn(relation: Relation, state: State): Place[] {
  return relation.movers.flatMap((mover) =>
    mover.agent.kind === 'process' ? [{ mover, point: mover.agent.points[locationOf(state, mover.agent, mover)] }] : [],
  );
}

/** What a step changed, down to the element of an array and the field of a record. */
export function changesBetween(cells: readonly Cell[], before: State, after: State): Change[] {
  return cells.flatMap((cell) => {
    const [old, now] = [cell.valueIn(before), cell.valueIn(after)];
    if (now === undefined) return [];
    if (old === undefined) return [{ cell, name: cell.name, after: showValue(now, cell.type) }];
    return differences(cell.name, cell.type, old, now).map((difference) => ({ cell, ...difference }));
  });
}

function differences(name: string, type: Type, old: Value, now: Value, indexed = false): Omit<Change, 'cell'>[] {
  if (is(old, now)) return [];
  const part = (value: Value, i: number): Value => (value as List<Value>).get(i, null);
  if (type.kind === 'record') {
    return type.fields.flatMap((field, i) =>
      differences(`${name}.${field.name}`, field.type, part(old, i), part(now, i)),
    );
  }
  if (type.kind !== 'array') {
    const [before, after] = [showValue(old, type), showValue(now, type)];
    const length = before.length + after.length;
    const difference = type.kind === 'set' && length > MAX_PLAIN_SETS && setDifference(old, now, type);
    return [{ name, before, after, ...(difference && difference.length < length && { difference }) }];
  }
  const opening = indexed ? `${name.slice(0, -1)}, ` : `${name}[`;
  return (now as List<Value>).toArray().flatMap((element, i) => {
    const index = showValue(valueAt(i, type.index), type.index);
    return differences(`${opening}${index}]`, type.element, part(old, i), element, true);
  });
}

function setDifference(old: Value, now: Value, type: Type): string {
  const [from, to] = [old as ValueSet<Value>, now as ValueSet<Value>];
  return Object.entries({ gains: to.subtract(from), loses: from.subtract(to) })
    .flatMap(([verb, members]) => (members.isEmpty() ? [] : [`${verb} ${showValue(members, type)}`]))
    .join(', ');
}

export function choicesIn(events: readonly StepEvent[]): NamedValue[] {
  return events.flatMap((event) =>
    event.kind === 'chose' ? [{ name: event.local.name, value: showValue(event.value, event.local.type) }] : [],
  );
}

/** The value of an expression in a state, or why it has none. */
export function shownIn(expr: Expr, state: State): string {
  try {
    return showValue(evaluate(expr, environmentOf(state)), expr.type);
  } catch (error) {
    return `undefined (${error instanceof RuntimeError ? error.message : limitPassed(error)})`;
  }
}
