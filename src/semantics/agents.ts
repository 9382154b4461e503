// Processes and actions.
import { Map as ValueMap, type Set } from 'immutable';
import { bindings } from '../core/evaluate.js';
import type { Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import { cardinality, elementOf, type Type } from '../core/type.js';
import { ascending, type Value } from '../core/value.js';
import { counted } from '../core/wording.js';
import type * as tree from '../syntax/tree.js';
import { checkBinders, knownSize } from './binders.js';
import { enterBody, reportBareUses } from './brackets.js';
import type { Action, ActionHead, Block, Process, ProcessHead, Statement, StatementOf } from './checked.js';
import { hullOf } from './compatibility.js';
import { checkConstant, evaluating, stateless, valueOf } from './constant-value.js';
import type { Context } from './context.js';
import { asCollection } from './conversion.js';
import { declareDef } from './defs.js';
import { freeLocals, readsState } from './dependence.js';
import { observing } from './effects.js';
import { checkCondition } from './expressions.js';
import { checkLifetimes } from './lifetimes.js';
import { MAX_MOVERS } from './limits.js';
import { attempt, REPORTED } from './problems.js';
import { declareProcedure } from './procedures.js';
import { openCallsOf, openItemsOf, rests } from './resting.js';
import { declare, declareLocal, nested, type Entry } from './scope.js';
import { checkBody } from './statements.js';
import { requireStorable } from './types.js';
import { declareVariables, initialiseVariables, type VariableGroup } from './variables.js';

/** Declares a process, and returns what checks it once every name is declared. */
export function declareProcess(outer: Context, node: tree.Process): () => Process {
  const { name, index } = node.family;
  const context = enterBody(nested(outer, node.span, name.text));
  const groups: VariableGroup[] = [];
  const routines: Entry[] = [];
  const entry = declare(outer, name, 'process', () => {
    const family = index && attempt(() => checkFamily(context, index));
    for (const declaration of node.declarations) {
      if (declaration.kind === 'var') groups.push(declareVariables(context, declaration, 'private'));
      else if (declaration.kind === 'def') routines.push(declareDef(context, declaration, family?.self));
      else routines.push(declareProcedure(context, declaration));
    }
    if (index && !family) throw REPORTED;
    return { kind: 'process', head: { name: name.text, span: name.span, family }, scope: context.scope };
  });
  return () => {
    const meaning = attempt(() => entry.meaning());
    const variables = initialiseVariables(context, groups);
    routines.forEach(checkRoutine);
    const body = checkBody(context, node.body);
    reportBareUses(context, context.body.bare);
    if (meaning?.kind !== 'process') throw REPORTED;
    const { head, scope } = meaning;
    const counters = checkResting(context, head, body);
    const process: Process = {
      kind: 'process',
      head,
      scope,
      fairness: node.fairness,
      variables,
      body,
      counters,
      end: node.end,
    };
    context.processes.set(head, process);
    return process;
  };
}

/** Checks the body of a def or a procedure, which nothing may have called. */
export function checkRoutine(entry: Entry): void {
  attempt(() => {
    const meaning = entry.meaning();
    if (meaning.kind === 'def') meaning.def.checkBody();
    if (meaning.kind === 'procedure') meaning.procedure.check();
  });
}

/** Declares the index of `P[p in S]` in the innermost scope. */
export function checkFamily(
  context: Context,
  index: NonNullable<tree.Family['index']>,
): NonNullable<ProcessHead['family']> {
  const found = attempt(() => {
    const set = asCollection(context, checkConstant(context, index.domain, 'the set of a family'), 'set');
    requireFewMovers(context, knownSize(context, set) ?? 0, set.span);
    const members = ascending(valueOf(context, set) as Set<Value>);
    const type = set.kind === 'all' && members.length > 0 ? set.of : hullOf(members, elementOf(set.type));
    requireFewMovers(context, cardinality(type), set.span);
    return { members, type };
  });
  return { self: declareLocal(context, index.name, found?.type, 'parameter'), members: found?.members ?? [] };
}

function requireFewMovers({ problems }: Context, count: number, span: Span): void {
  if (count > MAX_MOVERS)
    problems.fail('too-many-movers', `this spans more than ${counted(MAX_MOVERS, 'value')}`, span);
}

/** Checks what resting demands of a process's code, and gives the type of each `for` counter that is state. */
function checkResting(context: Context, head: ProcessHead, body: Block): Map<Statement, Type> {
  const procedures = [...openCallsOf(body)].filter((procedure) => rests(procedure.body));
  for (const { role, type, name, span } of procedures.flatMap(({ parameters }) => parameters)) {
    if (role === 'private') attempt(() => requireStorable(context, type, name, span));
  }
  const counters = new Map<Statement, Type>();
  for (const block of [body, ...procedures.map((procedure) => procedure.body)]) {
    checkLifetimes(block, context.problems);
    for (const { statement } of openItemsOf(block)) {
      if (statement?.kind !== 'for' || !rests(statement.body)) continue;
      attempt(() => counters.set(statement, counterType(context, head, statement)));
    }
  }
  return counters;
}

function counterType(context: Context, { family }: ProcessHead, { binder }: StatementOf<'for'>): Type {
  const { domain, local } = binder;
  const free = freeLocals(domain);
  if (readsState(domain) || free.some((other) => other !== family?.self)) {
    const message = 'the body of this for has a resting point, so its set must be constant';
    const suggestion = 'use a do loop with a variable of its own, or go through a constant set and test each member';
    context.problems.fail('not-constant', message, domain.span, { suggestion });
  }
  const membersOf = (set: Expr, self?: Value): Value[] =>
    (
      valueOf(context, set, ValueMap(family && self !== undefined ? [[family.self, self]] : [])) as Set<Value>
    ).toArray();
  const values =
    family && free.length > 0 ? family.members.flatMap((self) => membersOf(domain, self)) : membersOf(domain);
  const type = hullOf(values, local.type);
  requireStorable(context, type, local.name, domain.span);
  return type;
}

/** Declares an action, and returns what checks it once every name is declared. */
export function declareAction(outer: Context, node: tree.Action): () => Action {
  const context = enterBody(nested(outer, node.span), true);
  const entry = declare(outer, node.name, 'action', () => ({ kind: 'action', head: actionHead(context, node) }));
  return () => {
    const meaning = attempt(() => entry.meaning());
    const { when: guard } = node;
    const when = guard && attempt(() => observing(context, (inner) => checkCondition(inner, guard)));
    const body = checkBody(context, node.body);
    if (meaning?.kind !== 'action') throw REPORTED;
    return { kind: 'action', head: meaning.head, fairness: node.fairness, when, body };
  };
}

function actionHead(context: Context, { name, binders: nodes }: tree.Action): ActionHead {
  const binders = stateless(context, 'the set of an action’s parameter', (inner) => checkBinders(inner, nodes));
  binders.forEach(({ domain }) => requireFewMovers(context, knownSize(context, domain) ?? 0, domain.span));
  const parameters = binders.map(({ local }) => local);
  const instances: Value[][] = [];
  evaluating(context, name.span, (env) => {
    for (const { locals } of bindings(binders, env)) {
      instances.push(parameters.map((parameter) => locals.get(parameter, null)));
      requireFewMovers(context, instances.length, name.span);
    }
  });
  return { name: name.text, span: name.span, parameters, instances };
}
