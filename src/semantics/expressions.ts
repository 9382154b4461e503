import type { Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import { INT, NEVER, showType, type RecordType } from '../core/type.js';
import type { Expression, Name, OfKind } from '../syntax/tree.js';
import { checkArrayComprehension, checkQuantifier, checkReach, checkSetComprehension } from './binders.js';
import { all, constant, element, optional, read, setOf, spanning, truth, unwrapped, use } from './build.js';
import { checkCall } from './calls.js';
import type { Context } from './context.js';
import { asBool, convert, mismatch, unify } from './conversion.js';
import { callDef } from './defs.js';
import { note, through, tracking } from './effects.js';
import { checkAt, checkObserved } from './observation.js';
import { checkBinary, checkChain, checkUnary } from './operators.js';
import { checkEach, REPORTED } from './problems.js';
import { meaningAt, unknownName, wrongKind, type Meaning } from './scope.js';
import { BUILT_IN_TYPES } from './types.js';

export function checkExpression(context: Context, node: Expression): Expr {
  const { span } = node;
  switch (node.kind) {
    case 'number':
      return constant(node.value, INT, span);
    case 'boolean':
      return truth(node.value, span);
    case 'none':
      return constant(null, optional(NEVER), span);
    case 'string':
      return checkString(context, node.value, span);
    case 'name':
      return checkName(context, node.name);
    case 'parenthesized':
      return checkExpression(context, node.inner);
    case 'unary':
      return checkUnary(context, node);
    case 'binary':
      return checkBinary(context, node);
    case 'chain':
      return checkChain(context, node);
    case 'conditional': {
      const [test, ...branches] = checkExpressions(context, [node.condition, node.then, node.else]);
      const condition = asBool(context, test);
      const { exprs, type } = unify(context, branches);
      return { kind: 'if', condition, then: exprs[0], otherwise: exprs[1], type, span };
    }
    case 'quantifier':
      return checkQuantifier(context, node);
    case 'reach':
      return checkReach(context, node);
    case 'index':
      return checkIndex(context, node);
    case 'field':
      return checkObserved(context, node) ?? checkField(context, node);
    case 'primed':
      return checkPrimed(context, node);
    case 'at':
      return checkAt(context, node);
    case 'call':
      return checkCall(context, node);
    case 'set':
    case 'sequence': {
      const { exprs: items, type } = unify(context, checkExpressions(context, node.members));
      if (node.kind === 'set') return { kind: 'literal', items, type: setOf(type), span };
      return { kind: 'literal', items, type: { kind: 'seq', capacity: items.length, element: type }, span };
    }
    case 'set-comprehension':
      return checkSetComprehension(context, node);
    case 'array-comprehension':
      return checkArrayComprehension(context, node);
    case 'missing':
      throw REPORTED;
  }
}

export function checkExpressions(context: Context, nodes: readonly Expression[]): Expr[] {
  return checkEach(nodes, (node) => checkExpression(context, node));
}

export function checkCondition(context: Context, node: Expression): Expr {
  return asBool(context, checkExpression(context, node));
}

function checkString({ strings, problems }: Context, text: string, span: Span): Expr {
  if (!strings) {
    const advice = { suggestion: 'for a choice among names, declare an enum type' };
    return problems.fail('misplaced-string', 'a string is a value only inside a picture', span, advice);
  }
  if (!strings.values.includes(text)) strings.values.push(text);
  return constant(strings.values.indexOf(text), strings, span);
}

function checkName(context: Context, name: Name): Expr {
  const entry = context.scope.find(name.text);
  if (entry) return valueOfName(context, name, meaningAt(entry, name));
  const builtIn = BUILT_IN_TYPES.get(name.text);
  if (builtIn) return all(builtIn, name.span);
  const owner = [...context.processes.values()].find(({ variables }) =>
    variables.some(({ slot }) => slot.name === name.text),
  );
  if (!owner) return unknownName(context, name, 'name', [...context.scope.names(), 'true', 'false', 'none']);
  const { name: process, family } = owner.head;
  const suggestion = `write ${process}${family ? `[${family.self.name}]` : ''}.${name.text}`;
  return context.problems.fail('unknown-name', `${name.text} is private to ${process}`, name.span, { suggestion });
}

export function valueOfName(context: Context, name: Name, meaning: Meaning): Expr {
  const { span } = name;
  switch (meaning.kind) {
    case 'constant':
      return { ...meaning.expr, span };
    case 'type':
      return all(meaning.type, span);
    case 'variable':
      note(context.effects, meaning.slot, { span });
      return read(meaning.slot, span);
    case 'local':
      return use(meaning.local, span);
    case 'def':
      return callDef(context, meaning.def, [], span);
    case 'process':
      return wrongKind(context, name, meaning, 'a value', 'follow it with .variable or @label');
    default:
      return wrongKind(context, name, meaning, 'a value');
  }
}

function checkIndex(context: Context, node: OfKind<Expression, 'index'>): Expr {
  const [target, ...indices] = checkExpressions(context, [node.target, ...node.indices]);
  return indices.reduce((outer, index, i) => {
    const base = unwrapped(outer);
    const { type } = base;
    if (type.kind !== 'array' && type.kind !== 'seq') return mismatch(context, outer, 'an array or a sequence');
    const span = i === indices.length - 1 ? node.span : spanning(node.span, index.span);
    return element(base, convert(context, index, type.kind === 'array' ? type.index : INT), span);
  }, target);
}

function checkField(context: Context, { target, name, span }: OfKind<Expression, 'field'>): Expr {
  const base = unwrapped(checkExpression(context, target));
  if (base.type.kind !== 'record') return mismatch(context, base, 'a record');
  const field = fieldOf(context, base.type, name);
  return { kind: 'field', base, field, type: base.type.fields[field].type, span };
}

/** The position of a record's field. */
export function fieldOf(context: Context, type: RecordType, name: Name): number {
  const names = type.fields.map((field) => field.name);
  const position = names.indexOf(name.text);
  if (position < 0) {
    const advice = { suggestion: `it has ${names.join(', ')}`, ...context.problems.didYouMean(name, names) };
    context.problems.fail('unknown-field', `${showType(type)} has no field ${name.text}`, name.span, advice);
  }
  context.symbols.refer(context.fields.get(type.fields[position]), name.span);
  return position;
}

function checkPrimed(context: Context, { target, span }: OfKind<Expression, 'primed'>): Expr {
  const { result: operand, effects } = tracking(context, (inner) => checkExpression(inner, target));
  const step = effects.get('step');
  if (step) context.problems.fail('double-prime', `this already speaks of the step${through(step)}`, step.span);
  effects.forEach((found, subject) => note(context.effects, subject, found));
  note(context.effects, 'step', { span });
  return { kind: 'primed', operand, type: operand.type, span };
}
