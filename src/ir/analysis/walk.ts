import { childrenOf, type Definition, type Expr } from '../../core/expression.js';
import { atomsOf, type Property } from '../property.js';
import type { Agent } from '../relation.js';
import { blocksOf, type Block, type Statement } from '../statement.js';

export function stepsOf(agent: Agent): Block[] {
  return agent.kind === 'action' ? [agent.step] : agent.points.map(({ step }) => step ?? []);
}

/** Every statement of a block, at any depth. */
export function statementsIn(block: Block): Statement[] {
  return block.flatMap((statement) => [statement, ...blocksOf(statement).flatMap(statementsIn)]);
}

/** Replaces each statement, innermost first, by those that `replace` gives. */
export function rewrite(block: Block, replace: (statement: Statement) => Block): Block {
  return block.flatMap((statement) => {
    if (statement.kind === 'if') {
      const alternatives = statement.alternatives.map((each) => ({ ...each, body: rewrite(each.body, replace) }));
      return replace({ ...statement, alternatives });
    }
    return replace('body' in statement ? { ...statement, body: rewrite(statement.body, replace) } : statement);
  });
}

/** The expressions of the statement itself, not those of the blocks inside it. */
export function expressionsOf(statement: Statement): readonly Expr[] {
  switch (statement.kind) {
    case 'assign':
      return [...statement.targets, ...statement.values];
    case 'let':
      return [statement.value];
    case 'choose':
      return [...statement.binders.map(({ domain }) => domain), ...(statement.where ? [statement.where] : [])];
    case 'await':
    case 'assert':
      return [statement.condition];
    case 'if':
      return statement.alternatives.flatMap(({ guard }) => guard ?? []);
    case 'for':
      return [statement.binder.domain];
    default:
      return [];
  }
}

/** Every part of the expressions, and of the `def`s that they call. */
export function partsIn(expressions: readonly Expr[]): Expr[] {
  const parts = [...expressions];
  const called = new Set<Definition>();
  for (const part of parts) {
    for (const child of childrenOf(part)) parts.push(child);
    if (part.kind !== 'call' || called.has(part.definition)) continue;
    called.add(part.definition);
    parts.push(part.definition.body);
  }
  return parts;
}

/** All that is evaluated in deciding a property, but for its `assert` statements. */
export function conditionsOf(property: Property): readonly Expr[] {
  switch (property.kind) {
    case 'assertion':
      return property.conditions;
    case 'deadlock':
      return [property.final];
    case 'property':
      return property.instances.flatMap(({ formula }) => atomsOf(formula));
    case 'bounded':
      return property.instances.flatMap(({ from, to }) => [from, to]);
    case 'refinement':
      return property.mapping;
    default:
      return [property.condition];
  }
}

export function targetsOf(step: Block): number[] {
  return [...new Set(statementsIn(step).flatMap((statement) => (statement.kind === 'rest' ? [statement.point] : [])))];
}
