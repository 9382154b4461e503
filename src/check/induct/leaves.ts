import type { Set as ValueSet } from 'immutable';
import { bind, environmentOf, evaluate } from '../../core/evaluate.js';
import type { Expr, Variable } from '../../core/expression.js';
import { LimitExceeded, MAX_SET_SIZE } from '../../core/limits.js';
import { cardinality } from '../../core/type.js';
import { ascending, valuesOf, type Value } from '../../core/value.js';
import { constant, isAmong, slotOf } from '../../ir/analysis/build.js';
import type { DeadVariables } from '../../ir/analysis/dead-variables.js';
import { hasBit } from '../../ir/analysis/locations.js';
import { statementsIn, stepsOf, targetsOf } from '../../ir/analysis/walk.js';
import type { Process, Relation } from '../../ir/relation.js';

/** A part of the state that is given its values in one go: anything but an array or a record. */
export interface Leaf {
  readonly variable: Variable;
  readonly path: readonly Value[];
  readonly target: Expr;
  readonly isLocation?: boolean;
  /** What it may hold, where that is not the whole of its type. */
  readonly values?: readonly Value[];
  /** A condition on its owner's location. Where that is false, the leaf keeps its first value. */
  readonly matters?: Expr;
}

/** Locations come first. A family's slots that no process uses are left out, as is what is never in scope and live. */
export function leavesOf(relation: Relation, dead: readonly DeadVariables[]): Leaf[] {
  const locations: Leaf[] = [];
  const owned: Leaf[] = [];
  const shared = new Set(relation.variables);
  for (const process of relation.agents.filter((agent) => agent.kind === 'process')) {
    const points = possiblePoints(relation, process);
    const deadAt = dead.find((entry) => entry.process === process)?.dead ?? [];
    shared.delete(process.location);
    for (const { variable } of process.variables) shared.delete(variable);
    for (const { args } of relation.movers.filter(({ agent }) => agent === process)) {
      const member = process.parameters.map(({ type }) => constant(args[0], type, process.span)).at(0);
      const location = slotOf(process.location, member);
      locations.push({ variable: process.location, path: args, target: location, isLocation: true, values: points });
      for (const { variable, scope, within } of process.variables) {
        const live = points.filter(
          (point) => scope?.includes(point) !== false && !hasBit(deadAt[point] ?? 0n, variable.id),
        );
        const matters = live.length < points.length ? isAmong(location, live) : undefined;
        if (live.length === 0) continue;
        const leaf = { variable, path: args, target: slotOf(variable, member), matters };
        owned.push(...(within ? [{ ...leaf, values: membersOf(within, process, args) }] : split(leaf)));
      }
    }
  }
  return [
    ...locations,
    ...[...shared].flatMap((variable) => split({ variable, path: [], target: slotOf(variable) })),
    ...owned,
  ];
}

export function choicesFor({ values, target }: Leaf): number {
  return values?.length ?? cardinality(target.type);
}

function membersOf(set: Expr, { parameters }: Process, args: readonly Value[]): Value[] {
  const env = parameters.reduce((outer, self, i) => bind(outer, self, args[i]), environmentOf());
  return ascending(evaluate(set, env) as ValueSet<Value>);
}

function split(leaf: Leaf): Leaf[] {
  const { target: base, path, variable } = leaf;
  const { type, span } = base;
  if (type.kind === 'array') {
    return valuesOf(type.index).flatMap((key) => {
      const target: Expr = { kind: 'index', base, index: constant(key, type.index, span), type: type.element, span };
      return split({ ...leaf, path: [...path, key], target });
    });
  }
  if (type.kind === 'record') {
    return type.fields.flatMap(({ type }, field) =>
      split({ ...leaf, path: [...path, field], target: { kind: 'field', base, field, type, span } }),
    );
  }
  if (choicesFor(leaf) > MAX_SET_SIZE) throw new LimitExceeded(`${variable.name} has too many values to try them all`);
  return [leaf];
}

/** Those where the process may start, and all that its code can go on to from there. */
function possiblePoints({ initial }: Relation, process: Process): number[] {
  const isLocation = (target: Expr): boolean =>
    target.kind === 'index'
      ? isLocation(target.base)
      : target.kind === 'variable' && target.variable === process.location;
  const starts = statementsIn(initial).flatMap((statement) =>
    statement.kind === 'assign' ? statement.values.filter((_, i) => isLocation(statement.targets[i])) : [],
  );
  const steps = stepsOf(process);
  const points = new Set(
    starts.flatMap((start) => (start.kind === 'constant' ? [start.value as number] : [...steps.keys()])),
  );
  if (points.size === 0) points.add(0);
  for (const point of points) for (const next of targetsOf(steps[point])) points.add(next);
  return [...points];
}
