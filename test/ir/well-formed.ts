import assert from 'node:assert/strict';
import { childrenOf, type Definition, type Expr, type Local } from '../../src/core/expression.js';
import type { Relation } from '../../src/ir/relation.js';
import type { Block } from '../../src/ir/statement.js';

/** Asserts what the users of a relation rely on: names are bound, exits have a scope, and a process's step ends in a rest. */
export function assertWellFormed(relation: Relation) {
  const variables = [...relation.variables, ...relation.scratch];
  variables.forEach(({ id }, i) => assert.equal(id, i));
  assert.equal(new Set(variables.map(({ name }) => name)).size, variables.length);
  const visited = new Set<Definition>();

  function expression(expr: Expr | undefined, locals: readonly Local[]) {
    if (!expr) return;
    if (expr.kind === 'variable') assert.equal(variables[expr.variable.id], expr.variable);
    if (expr.kind === 'local') assert.ok(locals.includes(expr.local), `${expr.local.name} is not bound`);
    if (expr.kind === 'call' && !visited.has(expr.definition)) {
      visited.add(expr.definition);
      expression(expr.definition.body, expr.definition.parameters);
    }
    const binders = 'binders' in expr ? expr.binders : 'binder' in expr ? [expr.binder] : 'local' in expr ? [expr] : [];
    for (const child of childrenOf(expr)) expression(child, [...locals, ...binders.map(({ local }) => local)]);
  }

  /** Returns how control can leave: by `next`, by `rest`, or by the label of a scope. */
  function block(code: Block, outer: readonly Local[]): Set<string | number> {
    const locals = [...outer];
    const ways = new Set<string | number>(['next']);
    for (const statement of code) {
      assert.ok(ways.delete('next'), 'a statement cannot be reached');
      let own: Iterable<string | number> = ['next'];
      if (statement.kind === 'assign')
        [...statement.targets, ...statement.values].forEach((it) => expression(it, locals));
      if ('condition' in statement) expression(statement.condition, locals);
      if (statement.kind === 'let') {
        expression(statement.value, locals);
        locals.push(statement.local);
      } else if (statement.kind === 'choose') {
        for (const { local, domain } of statement.binders) {
          expression(domain, locals);
          locals.push(local);
        }
        expression(statement.where, locals);
      } else if (statement.kind === 'if') {
        statement.alternatives.forEach(({ guard }) => expression(guard, locals));
        own = statement.alternatives.flatMap(({ body }) => [...block(body, locals)]);
      } else if (statement.kind === 'for') {
        expression(statement.binder.domain, locals);
        own = ['next', ...block(statement.body, [...locals, statement.binder.local])];
      } else if (statement.kind === 'loop') {
        const inner = block(statement.body, locals);
        assert.ok(inner.delete('next'), 'a loop cannot come round');
        own = inner;
      } else if (statement.kind === 'scope') {
        own = [...block(statement.body, locals)].map((way) => (way === statement.label ? 'next' : way));
      } else if (statement.kind === 'exit' || statement.kind === 'rest') {
        own = [statement.kind === 'exit' ? statement.label : 'rest'];
      }
      for (const way of own) ways.add(way);
    }
    return ways;
  }

  const endsOnlyBy = (way: string, code: Block | undefined, locals: readonly Local[]) =>
    code && block(code, locals).forEach((found) => assert.equal(found, way));
  endsOnlyBy('next', relation.initial, []);
  for (const agent of relation.agents) {
    if (agent.kind === 'action') endsOnlyBy('next', agent.step, agent.parameters);
    else agent.points.forEach(({ step }) => endsOnlyBy('rest', step, agent.parameters));
    if (agent.kind === 'process') assert.equal(new Set(agent.points.map(({ name }) => name)).size, agent.points.length);
  }
  for (const property of relation.properties) {
    if ('condition' in property) expression(property.condition, []);
    if (property.kind === 'assertion') property.conditions.forEach((it) => expression(it, []));
    if (property.kind === 'refinement') property.mapping.forEach((it) => expression(it, []));
  }
}
