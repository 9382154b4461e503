import { is, List, type Set } from 'immutable';
import type { Expr, Variable } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { cardinality, INT, symmetricTypesIn, type SymmetricType, type Type } from '../../core/type.js';
import { ordinalOf, valuesOf, type Value } from '../../core/value.js';
import type { Relation } from '../relation.js';
import type { Block, Statement } from '../statement.js';
import type { Accesses } from './accesses.js';
import { intervalOf, mostMembers } from './interval.js';
import { orderDependence } from './loop-order.js';
import { expressionsOf, partsIn, rewrite, statementsIn, stepsOf } from './walk.js';

/** A place where the members of a symmetric type may not be treated alike. */
export interface Asymmetry {
  readonly span: Span;
  /** A clause. */
  readonly reason: string;
}

/** Whether renaming members could make one state of another. */
export function hasSymmetricState(relation: Relation): boolean {
  return relation.variables.some(({ type }) => renamed(type).length > 0);
}

/**
 * Looks for a reason why renaming members might not map steps to steps, or might change what is observed.
 * The initial states need not be symmetric: whatever one state leads to, its renamings lead to renamed.
 */
export function findAsymmetry(
  relation: Relation,
  accesses: Accesses,
  observed: readonly Expr[],
): Asymmetry | undefined {
  for (const process of accesses.processes) {
    const { type } = process.location;
    const members = relation.movers.filter(({ agent }) => agent === process).length;
    if (type.kind === 'array' && renamed(type).length > 0 && members !== cardinality(type.index)) {
      return { span: process.span, reason: `${process.name} has no process for some values of its index` };
    }
  }
  const steps = relation.agents.flatMap(stepsOf);
  for (const step of steps) {
    const found = asymmetricLoop(step, relation, accesses);
    if (found) return found;
  }
  const evaluated = steps.flatMap(statementsIn).filter((statement) => matters(statement, relation, accesses));
  for (const part of partsIn([...observed, ...evaluated.flatMap(expressionsOf)])) {
    const reason = asymmetryOf(part);
    if (reason !== undefined) return { span: part.span, reason };
  }
  return undefined;
}

function renamed(type: Type): SymmetricType[] {
  return symmetricTypesIn(type).filter(({ size }) => size > 1);
}

/** An unchecked `assert` is skipped, and what the clearing of a scratch variable stores is never read. */
function matters(statement: Statement, relation: Relation, accesses: Accesses): boolean {
  if (statement.kind === 'assert') return accesses.checked.has(statement.property);
  if (statement.kind !== 'assign' || !statement.implicit) return true;
  return !statement.targets.every(
    (target, i) =>
      target.kind === 'variable' &&
      relation.scratch.includes(target.variable) &&
      statement.values[i].kind === 'constant',
  );
}

function asymmetricLoop(step: Block, relation: Relation, accesses: Accesses): Asymmetry | undefined {
  for (const loop of statementsIn(step)) {
    if (loop.kind !== 'for') continue;
    const type = renamed(loop.binder.domain.type).at(0);
    if (!type) continue;
    const elsewhere = rewrite(step, (other) =>
      other.kind === 'for' && other.binder === loop.binder ? [{ ...other, body: [] }] : [other],
    );
    const isTemporary = (variable: Variable): boolean =>
      relation.scratch.includes(variable) &&
      !accesses.ofBlock(elsewhere).some((access) => access.variable === variable && access.mode === 'read');
    const why = orderDependence(loop, accesses, isTemporary);
    if (why !== undefined)
      return { span: loop.span, reason: `this for may depend on the order of ${type.name}, since ${why}` };
  }
  return undefined;
}

function asymmetryOf(part: Expr): string | undefined {
  const about = (type: Type, say: (name: string) => string): string | undefined =>
    renamed(type)
      .map(({ name }) => say(name))
      .at(0);
  // Only the lowering of a resting `for` orders symmetric members.
  const ordered = (type: Type): string | undefined =>
    about(type, (name) => `this takes the members of ${name} in a fixed order`);
  switch (part.kind) {
    case 'binary':
      return ['<', '<=', '>', '>=', 'min', 'max'].includes(part.operator) ? ordered(part.left.type) : undefined;
    case 'unary':
      return ['least', 'greatest'].includes(part.operator) ? ordered(part.operand.type) : undefined;
    case 'literal':
      return part.type.kind === 'array' ? ordered(part.type.index) : undefined;
    case 'constant':
      return renamed(part.type)
        .filter((type) => !isFixed(part.value, part.type, type))
        .map(({ name }) => `this singles out a member of ${name}`)
        .at(0);
    case 'quantifier': {
      if (part.operator !== 'sum' || renamed(part.binder.domain.type).length === 0) return undefined;
      const { low, high } = intervalOf(part.body);
      if (low >= 0 || high <= 0 || Math.max(-low, high) * mostMembers(part.binder.domain) <= INT.high) return undefined;
      return about(part.binder.domain.type, (name) => `whether this sum overflows may depend on the order of ${name}`);
    }
    default:
      return undefined;
  }
}

/** A swap and a rotation generate every permutation. */
function isFixed(value: Value, type: Type, { name, size }: SymmetricType): boolean {
  const permutations = [(i: number) => (i < 2 ? 1 - i : i), (i: number) => (i + 1) % size];
  return permutations.every((permutation) => is(value, permute(value, type, name, permutation)));
}

function permute(value: Value, type: Type, name: string, permutation: (member: number) => number): Value {
  if (value === null) return value;
  const within = (part: Value, partType: Type): Value => permute(part, partType, name, permutation);
  const list = value as List<Value>;
  switch (type.kind) {
    case 'symmetric':
      return type.name === name ? permutation(value as number) : value;
    case 'optional':
      return within(value, type.inner);
    case 'set':
      return (value as Set<Value>).map((member) => within(member, type.element));
    case 'seq':
      return list.map((item) => within(item, type.element));
    case 'record':
      return list.map((field, i) => within(field, type.fields[i].type));
    case 'array': {
      const moved: Value[] = [];
      for (const [i, index] of valuesOf(type.index).entries()) {
        moved[ordinalOf(within(index, type.index), type.index)] = within(list.get(i, null), type.element);
      }
      return List(moved);
    }
    default:
      return value;
  }
}
