import { childrenOf, mentions, type Expr } from '../core/expression.js';
import { showType, type Type } from '../core/type.js';
import type * as tree from '../syntax/tree.js';
import { computing, enterBody, reportBareUses, rootOf, touch, type Body, type BodyContext } from './brackets.js';
import { requireArity } from './calls.js';
import type { Procedure, Slot, Statement } from './checked.js';
import { sameType } from './compatibility.js';
import type { Context } from './context.js';
import { convert } from './conversion.js';
import { isSlot, note, tracking } from './effects.js';
import { checkExpression } from './expressions.js';
import { attempt, checkEach, REPORTED } from './problems.js';
import { declare, meaningAt, nested, once, unknownName, wrongKind, type Entry, type Scope } from './scope.js';
import { checkBody, checkTarget } from './statements.js';
import { checkType, requireStorable } from './types.js';
import { declareVariables, initialiseVariables } from './variables.js';

export interface DeclaredProcedure {
  readonly name: string;
  /** Its parameters and variables. */
  readonly scope: Scope;
  /** Whether its body is being checked, so that a call of it is recursive. */
  busy: boolean;
  check(): { readonly procedure: Procedure; readonly body: Body };
}

export function declareProcedure(outer: Context, node: tree.Procedure): Entry {
  return declare(outer, node.name, 'procedure', () => {
    const name = node.name.text;
    const context = enterBody(nested(outer, node.span, name));
    const entries = node.parameters.flatMap((group) => declareParameters(context, group));
    const groups = node.variables.map((variable) => declareVariables(context, variable, 'private'));
    const check = once(outer, node.name, () => {
      declared.busy = true;
      const variables = initialiseVariables(context, groups, (initial) => computing(context, undefined, initial));
      const block = checkBody(context, node.body);
      declared.busy = false;
      const { body } = context;
      if (body.unbracketable) {
        // It can only run outside brackets, so the fault lies here and not with its callers.
        reportBareUses(context, body.bare);
        body.bare.splice(0, Infinity, ...body.bare.filter(({ slot }) => slot.role !== 'shared'));
      }
      const parameters = checkEach(entries, (entry) => entry.meaning()).flatMap((it) =>
        'slot' in it ? [it.slot] : [],
      );
      for (const { role, type, name: parameter, span } of parameters.filter((slot) => body.assigned.has(slot))) {
        if (role === 'private') attempt(() => requireStorable(context, type, parameter, span));
      }
      return {
        procedure: { name, span: node.name.span, parameters, variables, body: block, assigned: body.assigned },
        body,
      };
    });
    const declared: DeclaredProcedure = { name, scope: context.scope, busy: false, check };
    return { kind: 'procedure', procedure: declared };
  });
}

function declareParameters(context: Context, group: tree.Parameters): Entry[] {
  const typeOf = once(context, group.names[0], () => checkType(context, group.type));
  const role = group.byReference ? 'reference' : 'private';
  return group.names.map((name) =>
    declare(context, name, 'parameter', () => {
      return { kind: 'variable', slot: { id: -1, name: name.text, type: typeOf(), span: name.span, role } };
    }),
  );
}

export function checkProcedureCall(context: BodyContext, node: tree.OfKind<tree.Statement, 'call'>): Statement {
  const { callee, span } = node;
  const found = attempt(() => procedureNamed(context, callee));
  if (!found) {
    node.arguments.forEach((arg) => attempt(() => tracking(context, (inner) => checkExpression(inner, arg))));
    throw REPORTED;
  }
  const { procedure, body } = found;
  const { name, parameters } = procedure;
  if (body.unbracketable && context.atomic) {
    const code = body.unbracketable === 'brackets' ? 'nested-brackets' : 'label-between-brackets';
    context.problems.report(code, `${name} has ${body.unbracketable}, so it cannot be called between brackets`, span);
  }
  context.body.unbracketable ??= body.unbracketable;
  requireArity(context, name, parameters.length, node.arguments.length, span);
  const around = body.unbracketable ? undefined : span;
  const args = computing(context, around, ({ effects }) =>
    checkEach(node.arguments, (arg, i) => {
      const inner = { ...context, effects };
      if (parameters[i].role === 'reference') return checkReference(inner, arg, parameters[i]);
      return convert(inner, checkExpression(inner, arg), parameters[i].type);
    }),
  );
  for (const slot of new Set(body.bare.map((use) => use.slot))) {
    const arg = slot.role === 'reference' ? args[parameters.indexOf(slot)] : undefined;
    touch(context, { slot: (arg && rootOf(arg)) ?? slot, span: arg?.span ?? callee.span, via: name, around });
  }
  return { kind: 'call', procedure, args, span };
}

function procedureNamed(context: Context, name: tree.Name): ReturnType<DeclaredProcedure['check']> {
  const entry =
    context.scope.find(name.text) ?? unknownName(context, name, 'procedure', context.scope.names(['procedure']));
  const meaning = meaningAt(entry, name);
  if (meaning.kind !== 'procedure') return wrongKind(context, name, meaning, 'a procedure');
  if (meaning.procedure.busy) {
    const advice = { suggestion: 'use a do loop, with a sequence as its stack if need be' };
    context.problems.fail('recursive-procedure', `this call of ${name.text} is recursive`, name.span, advice);
  }
  return meaning.procedure.check();
}

/** Passing a variable does not touch it, though its indices are read. */
function checkReference(context: BodyContext, node: tree.Expression, parameter: Slot): Expr {
  const { result: target, effects } = tracking(context, (own) =>
    checkTarget({ ...context, effects: own.effects }, node),
  );
  const indices = indicesOf(target);
  for (const [subject, use] of effects) {
    const untouched = isSlot(subject) && subject === rootOf(target) && !indices.some((index) => reads(index, subject));
    if (!untouched) note(context.effects, subject, use);
  }
  if (!standsFor(target.type, parameter.type)) {
    const message = `var ${parameter.name} needs a variable of type ${showType(parameter.type)}, not ${showType(target.type)}`;
    context.problems.fail('type-mismatch', message, node.span);
  }
  return target;
}

function indicesOf(target: Expr): Expr[] {
  const [base, ...indices] = childrenOf(target);
  return target.kind === 'variable' ? [] : [...indicesOf(base), ...indices];
}

function reads(expr: Expr, slot: Slot): boolean {
  return mentions(expr, (part) => part.kind === 'variable' && part.variable === slot);
}

/** The variable's own range is checked as it is assigned, so it may be the narrower one. */
function standsFor(variable: Type, parameter: Type): boolean {
  if (variable.kind !== 'range' || parameter.kind !== 'range') return sameType(variable, parameter);
  return parameter.low <= variable.low && variable.high <= parameter.high;
}
