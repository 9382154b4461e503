// Looking at a process from outside: `P[i].x`, `P[i]@where` and `moved(P[i])`.
import { Set } from 'immutable';
import type { Definition, Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import { BOOL, cardinality, hasFirstValue, type Type } from '../core/type.js';
import { counted } from '../core/wording.js';
import type { Expression, Name, OfKind } from '../syntax/tree.js';
import { constant, element, narrowed, optional, read, setOf, test, use } from './build.js';
import { positional } from './calls.js';
import type { ProcessHead, Slot } from './checked.js';
import type { Context } from './context.js';
import { convert } from './conversion.js';
import { callDef } from './defs.js';
import { note } from './effects.js';
import { checkExpression } from './expressions.js';
import { checkPlaces, requireInState } from './places.js';
import { checkEach } from './problems.js';
import type { DeclaredProcedure } from './procedures.js';
import { meaningAt, unknownName, wrongKind, type Meaning, type Scope } from './scope.js';

interface Observed {
  readonly head: ProcessHead;
  readonly scope: Scope;
  /** Which member of a family. */
  readonly member?: Expr;
}

/** The name in `P` or `P[i]`. */
function rootOf(node: Expression): Name | undefined {
  const root = node.kind === 'index' ? node.target : node;
  return root.kind === 'name' ? root.name : undefined;
}

function namesProcess(context: Context, node: Expression): boolean {
  const root = rootOf(node);
  return root !== undefined && context.scope.find(root.text)?.symbol.kind === 'process';
}

function meaningOf(context: Context, name: Name, noun: string): Meaning {
  const entry = context.scope.find(name.text);
  return entry ? meaningAt(entry, name) : unknownName(context, name, noun, context.scope.names(['process', 'action']));
}

export function processNamed(context: Context, name: Name): Extract<Meaning, { kind: 'process' }> {
  const meaning = meaningOf(context, name, 'process');
  return meaning.kind === 'process' ? meaning : wrongKind(context, name, meaning, 'a process');
}

function checkProcess(context: Context, node: Expression): Observed {
  const name = rootOf(node) ?? context.problems.fail('wrong-kind', 'expected a process, as in P or P[i]', node.span);
  const { head, scope } = processNamed(context, name);
  const indices = node.kind === 'index' ? node.indices : [];
  requireIndices(context, head, indices.length, node.span);
  const member = head.family && memberOf(context, head, head.family, checkExpression(context, indices[0]));
  return { head, scope, member };
}

export function requireIndices({ problems }: Context, head: ProcessHead, given: number, span: Span): void {
  if (given === (head.family ? 1 : 0)) return;
  const message = head.family
    ? `${head.name} is a family: say which member, as in ${head.name}[${head.family.self.name}]`
    : `${head.name} is a single process, and takes no index`;
  problems.fail('wrong-arguments', message, span);
}

/** An index that fails at run time unless it is that of a member. */
function memberOf(context: Context, head: ProcessHead, family: NonNullable<ProcessHead['family']>, given: Expr): Expr {
  const { type } = family.self;
  const index = convert(context, given, type);
  if (family.members.length === cardinality(type)) return index;
  const { span } = index;
  const local = { name: family.self.name, type };
  const condition = test('in', use(local, span), constant(Set(family.members), setOf(type), span), span);
  // Among optional indices none is itself a value, so it cannot signal the failure; an empty set's least member can.
  const empty = constant(Set(), setOf(type), span);
  const otherwise: Expr =
    type.kind === 'optional'
      ? { kind: 'unary', operator: 'least', operand: empty, type, span }
      : constant(null, optional(type), span);
  const body: Expr = { kind: 'if', condition, then: use(local, span), otherwise, type: optional(type), span };
  const definition: Definition = {
    name: `looking for a member of ${head.name}`,
    parameters: [local],
    result: type,
    body,
  };
  return { kind: 'call', definition, args: [index], type, span };
}

type View = { role: 'observed'; slot: Slot } | Pick<Extract<Slot, { role: 'location' }>, 'role' | 'places'>;

function look(context: Context, { head, member }: Observed, view: View, type: Type, target: Span, span: Span): Expr {
  note(context.effects, 'process', { span });
  const whole: Type = head.family ? { kind: 'array', index: head.family.self.type, element: type } : type;
  const slot: Slot = { id: -1, name: head.name, type: whole, span: target, process: head, ...view };
  return member ? element(read(slot, span), member, span) : read(slot, span);
}

export function checkAt(context: Context, { target, places, span }: OfKind<Expression, 'at'>): Expr {
  const observed = checkProcess(context, target);
  context.deferred.push(() => checkPlaces(context, observed.head, places));
  return look(context, observed, { role: 'location', places }, BOOL, target.span, span);
}

/** `P.x`, `P.def` or `P.procedure.x`; undefined if `node` is none of these. */
export function checkObserved(context: Context, node: OfKind<Expression, 'field'>): Expr | undefined {
  const { target, name, span } = node;
  if (target.kind === 'field' && namesProcess(context, target.target)) {
    const root = rootOf(target.target) as Name;
    const entry = processNamed(context, root).scope.find(target.name.text);
    const meaning = entry?.symbol.kind === 'procedure' && meaningAt(entry, target.name);
    if (!meaning || meaning.kind !== 'procedure') return undefined;
    return procedureVariable(context, checkProcess(context, target.target), meaning.procedure, node);
  }
  if (!namesProcess(context, target)) return undefined;
  const observed = checkProcess(context, target);
  const entry = observed.scope.entries.get(name.text);
  if (!entry) return procedureVariable(context, observed, soleOwner(context, observed, name), node);
  const meaning = meaningAt(entry, name);
  if (meaning.kind === 'variable') {
    return look(context, observed, { role: 'observed', slot: meaning.slot }, meaning.slot.type, target.span, span);
  }
  if (meaning.kind !== 'def') return wrongKind(context, name, meaning, `a variable of ${observed.head.name}`);
  note(context.effects, 'process', { span });
  return callDef(context, meaning.def, [], span, observed.member);
}

/** The one procedure of a process that has a variable of this name. */
function soleOwner(context: Context, { head, scope }: Observed, name: Name): DeclaredProcedure {
  const owners = [...scope.entries.values()]
    .filter(({ symbol }) => symbol.kind === 'procedure')
    .map((entry) => entry.meaning())
    .flatMap((meaning) => (meaning.kind === 'procedure' ? [meaning.procedure] : []))
    .filter((procedure) => procedure.scope.entries.has(name.text));
  if (owners.length === 0) return unknownName(context, name, `variable of ${head.name} called`, scope.entries.keys());
  if (owners.length === 1) return owners[0];
  const message = `${counted(owners.length, 'procedure')} of ${head.name} have a variable ${name.text}`;
  const suggestion = `say which: ${owners.map((owner) => `.${owner.name}.${name.text}`).join(' or ')}`;
  return context.problems.fail('ambiguous-name', message, name.span, { suggestion });
}

function procedureVariable(
  context: Context,
  observed: Observed,
  procedure: DeclaredProcedure,
  { target, name, span }: OfKind<Expression, 'field'>,
): Expr {
  const { entries } = procedure.scope;
  const entry =
    entries.get(name.text) ?? unknownName(context, name, `variable of ${procedure.name} called`, entries.keys());
  const meaning = meaningAt(entry, name);
  if (meaning.kind !== 'variable') return wrongKind(context, name, meaning, 'a variable');
  const { slot } = meaning;
  context.deferred.push(() => requireInState(context, observed.head, slot, name));
  const type = hasFirstValue(slot.type) ? slot.type : optional(slot.type);
  return look(context, observed, { role: 'observed', slot }, type, target.span, span);
}

/** The argument of `moved`: `P`, `P[i]`, `Action` or `Action(a, b)`. Leaving an argument out means any. */
export function checkMoved(context: Context, node: Expression, span: Span): Expr {
  note(context.effects, 'step', { span });
  const moved = (agent: string, args: readonly Expr[]): Expr => ({ kind: 'moved', agent, args, type: BOOL, span });
  if (node.kind !== 'name' && node.kind !== 'call') {
    const { head, member } = checkProcess(context, node);
    // Nothing is indexed here, so the index needs a range check of its own.
    return moved(head.name, member && head.family ? [narrowed(member, head.family.self.type)] : []);
  }
  const name = node.kind === 'name' ? node.name : node.callee;
  const meaning = meaningOf(context, name, 'process or action');
  if (meaning.kind === 'process' && node.kind === 'name') return moved(meaning.head.name, []);
  if (meaning.kind !== 'action') return wrongKind(context, name, meaning, 'an action');
  const { parameters } = meaning.head;
  const given = node.kind === 'call' ? positional(context, node) : [];
  if (given.length > parameters.length) {
    context.problems.fail('wrong-arguments', `${name.text} has ${counted(parameters.length, 'parameter')}`, node.span);
  }
  const args = checkEach(given, (arg, i) => convert(context, checkExpression(context, arg), parameters[i].type));
  return moved(meaning.head.name, args);
}
