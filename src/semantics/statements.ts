import type { Expr } from '../core/expression.js';
import { textOf, type Span } from '../core/source.js';
import { elementOf } from '../core/type.js';
import type * as tree from '../syntax/tree.js';
import { checkBinders, checkDomain } from './binders.js';
import { computing, enterBrackets, rootOf, type BodyContext } from './brackets.js';
import { setOf, spanning } from './build.js';
import type { Alternative, Assertion, Block, Item, Statement } from './checked.js';
import type { Context } from './context.js';
import { adapt, filling, storable } from './conversion.js';
import { observing } from './effects.js';
import { checkCondition, checkExpression } from './expressions.js';
import { attempt, checkEach, REPORTED } from './problems.js';
import { checkProcedureCall } from './procedures.js';
import { UNNAMED_ASSERTIONS } from './property-names.js';
import { declareLocal, nested, reportDuplicate, Scope, unknownName } from './scope.js';

type Executable = Exclude<tree.Statement, { kind: 'assertion' }>;

/** Checks the whole body of a process, an action or a procedure. */
export function checkBody(context: BodyContext, node: tree.Block): Block {
  const { body, problems } = context;
  const block = checkBlock(context, node);
  for (const { name, loops } of body.gotos) {
    const target = body.labels.get(name.text);
    context.symbols.refer(target?.name.span, name.span);
    if (!target) {
      const advice = problems.didYouMean(name, body.labels.keys());
      problems.report('unknown-label', `there is no label ${name.text} in this body`, name.span, advice);
    } else if (target.loops.some((loop) => !loops.includes(loop))) {
      problems.report('goto-into-for', `${name.text} lies inside a for, whose counter would have no value`, name.span);
    }
  }
  return block;
}

/** A faulty statement is replaced by `skip`, so that the rest can be checked. */
function checkBlock(outer: BodyContext, node: tree.Block): Block {
  const context = nested(outer, node.span);
  const items: Item[] = [];
  let front: { labels: tree.Name[]; assertions: Assertion[]; span: Span } | undefined;
  for (const { labels, statement, span } of node.items) {
    front ??= { labels: [], assertions: [], span };
    front.span = spanning(front.span, span);
    front.labels.push(...labels.filter((label) => declareLabel(context, label)));
    if (statement.kind === 'assertion') {
      const assertion = attempt(() => {
        refuseComment(context, statement.condition);
        return checkAssertion(context, statement);
      });
      if (assertion) front.assertions.push(assertion);
    } else {
      items.push({ ...front, statement: attempt(() => checkStatement(context, statement)) ?? { kind: 'skip', span } });
      front = undefined;
    }
  }
  return front ? [...items, front] : items;
}

function declareLabel(context: BodyContext, name: tree.Name): boolean {
  const { body, loops } = context;
  const earlier = body.labels.get(name.text);
  context.symbols.define(name, 'label', { scope: body.scope.span, owner: body.scope.owner });
  if (earlier) reportDuplicate(context, name, earlier.name.span);
  else body.labels.set(name.text, { name, loops });
  body.unbracketable ??= 'labels';
  if (context.atomic) {
    const message = 'a label marks a resting point, and there is none between brackets';
    context.problems.report('label-between-brackets', message, name.span);
  }
  return !earlier;
}

/** One unknown word between braces is more likely a comment in Pascal's style than an assertion. */
function refuseComment(context: Context, condition: tree.Expression): void {
  if (condition.kind !== 'name' || context.scope.find(condition.name.text)) return;
  const suggestion = 'braces hold an assertion; write a comment as /* … */';
  unknownName(context, condition.name, 'name', [...context.scope.names(), 'true', 'false'], { suggestion });
}

function checkAssertion(
  context: Context,
  node: { name?: tree.Name; condition: tree.Expression; span: Span },
): Assertion {
  const { name, span } = node;
  context.assertions.push({ name, span });
  const condition = observing(context, (inner) => checkCondition(inner, node.condition));
  return { condition, property: name?.text ?? UNNAMED_ASSERTIONS, span };
}

function checkStatement(context: BodyContext, node: Executable): Statement {
  const { span } = node;
  switch (node.kind) {
    case 'skip':
    case 'return':
      return node;
    case 'goto':
      context.body.gotos.push({ name: node.label, loops: context.loops });
      return node;
    case 'assign':
      return computing(context, span, ({ effects }) => checkAssignment({ ...context, effects }, node));
    case 'assign-in':
      return computing(context, span, ({ effects }) => {
        const inner = { ...context, effects };
        const found = attempt(() => checkDomain(inner, node.candidates));
        const target = checkTarget(inner, node.target);
        if (!found) throw REPORTED;
        const domain = storable(inner, found, setOf(target.type));
        const local = { name: textOf(target.span), type: elementOf(domain.type) };
        return { kind: 'assign-in', target, binder: { local, domain }, span };
      });
    case 'atomic':
      return { kind: 'atomic', body: checkBlock(enterBrackets(context, span), node.body), span };
    case 'await':
      return { kind: 'await', condition: observing(context, (inner) => checkCondition(inner, node.condition)), span };
    case 'assert':
      return { kind: 'assert', assertion: checkAssertion(context, node), span };
    case 'if':
    case 'do':
      return { kind: node.kind, alternatives: checkAlternatives(context, node.alternatives), span };
    case 'for': {
      const inner = nested({ ...context, loops: [...context.loops, span] }, span);
      const binder = { names: [node.name], domain: node.domain };
      const binders = attempt(() => computing(inner, undefined, (own) => checkBinders(own, [binder])));
      const body = checkBlock(inner, node.body);
      return binders
        ? { kind: 'for', binder: binders[0], body, span }
        : { kind: 'if', alternatives: [{ body, span }], span };
    }
    case 'let': {
      const value = attempt(() => computing(context, undefined, (inner) => checkExpression(inner, node.value)));
      const local = introducing(context, span, (inner) => declareLocal(inner, node.name, value?.type));
      return { kind: 'let', local, value: value as Expr, span };
    }
    case 'choose':
      return introducing(context, span, (scoped) =>
        computing(scoped, undefined, (inner) => {
          const binders = attempt(() => checkBinders(inner, node.binders));
          const where = node.where && checkCondition(inner, node.where);
          if (!binders) throw REPORTED;
          return { kind: 'choose', binders, where, span };
        }),
      );
    case 'call':
      return checkProcedureCall(context, node);
  }
}

/** Runs `check` in a scope whose names then last to the end of the block, hiding any earlier ones. */
function introducing<T>(context: BodyContext, from: Span, check: (context: BodyContext) => T): T {
  const scope = new Scope(context.scope, spanning(from, context.scope.span ?? from));
  try {
    return check({ ...context, scope });
  } finally {
    scope.entries.forEach((entry, name) => context.scope.entries.set(name, entry));
  }
}

function checkAssignment(context: BodyContext, node: tree.OfKind<tree.Statement, 'assign'>): Statement {
  const { length } = node.targets;
  const parts = checkEach([...node.targets, ...node.values], (part, i) =>
    i < length ? checkTarget(context, part) : checkExpression(context, part),
  );
  if (node.values.length !== length) throw REPORTED;
  const targets = parts.slice(0, length);
  const values = checkEach(parts.slice(length), (value, i) => {
    const { type, span } = targets[i];
    const stored = filling(context, value, type);
    if (!adapt(value, type)) {
      const suggestion = `if that is meant, write [${textOf(value.span)} for i in …]; if not, an index is missing`;
      context.problems.warn('fills-array', `this sets every element of ${textOf(span)}`, span, { suggestion });
    }
    return stored;
  });
  return { kind: 'assign', targets, values, span: node.span };
}

/** Checks something that is to be assigned. */
export function checkTarget(context: BodyContext, node: tree.Expression): Expr {
  const target = checkExpression(context, node);
  const root = rootOf(target);
  if (!root || root.role === 'observed' || root.role === 'location') {
    const reason = root ? 'a process changes its own variables, by their plain names' : 'it is not a variable';
    context.problems.fail('not-assignable', `${textOf(node.span)} cannot be assigned: ${reason}`, node.span);
  }
  if (root) context.body.assigned.add(root);
  return target;
}

function checkAlternatives(context: BodyContext, nodes: readonly tree.Alternative[]): Alternative[] {
  const secondElse = nodes.filter(({ kind }) => kind === 'else').at(1);
  if (secondElse) context.problems.report('duplicate-else', 'there is already an else', secondElse.span);
  return nodes.map((node) => {
    const { span } = node;
    if (node.kind === 'else') return { body: checkBlock(context, node.body), span };
    const inner = node.kind === 'plain' ? context : enterBrackets(context, node.brackets);
    const guard = attempt(() => computing(inner, node.guard.span, (own) => checkCondition(own, node.guard)));
    if (node.kind === 'plain') return { guard, body: checkBlock(context, node.body), span };
    const atomic = node.kind === 'atomic' ? checkBlock(inner, node.body) : [];
    const after = node.kind === 'atomic' ? node.rest : node.body;
    return { guard, atomic, body: after ? checkBlock(context, after) : [], fairness: node.fairness, span };
  });
}
