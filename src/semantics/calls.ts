// `f(a)` in an expression: a def, a record's constructor or a built-in function.
import type { Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import { elementOf, INT, type RecordType } from '../core/type.js';
import { counted } from '../core/wording.js';
import type { Expression, OfKind } from '../syntax/tree.js';
import { binary, unary } from './build.js';
import type { Context } from './context.js';
import { asCollection, asNumber, convert } from './conversion.js';
import { callDef } from './defs.js';
import { checkExpression, checkExpressions, fieldOf } from './expressions.js';
import { checkMoved } from './observation.js';
import { comparable, requireOrder } from './operators.js';
import { attempt, checkEach } from './problems.js';
import { meaningAt, reportDuplicate, unknownName, wrongKind } from './scope.js';

type Call = OfKind<Expression, 'call'>;

const BUILT_INS = ['min', 'max', 'abs', 'head', 'tail', 'moved'];

export function checkCall(context: Context, node: Call): Expr {
  const { callee, span } = node;
  const entry = context.scope.find(callee.text);
  // A variable called max does not hide the function.
  const callable = entry?.symbol.kind === 'def' || entry?.symbol.kind === 'type';
  if (!callable && BUILT_INS.includes(callee.text)) return checkBuiltIn(context, node);
  if (!entry) {
    node.arguments.forEach(({ value }) => attempt(() => checkExpression(context, value)));
    return unknownName(context, callee, 'def', [...context.scope.names(['def', 'type']), ...BUILT_INS]);
  }
  const meaning = meaningAt(entry, callee);
  if (meaning.kind === 'type' && meaning.type.kind === 'record') return construct(context, meaning.type, node);
  if (meaning.kind === 'def') {
    return callDef(context, meaning.def, checkExpressions(context, positional(context, node)), span);
  }
  const indexable = meaning.kind === 'variable' && 'element' in meaning.slot.type;
  return wrongKind(context, callee, meaning, 'a def', indexable ? `to index it, write ${callee.text}[…]` : undefined);
}

export function positional({ problems }: Context, node: Call): Expression[] {
  const named = node.arguments.find(({ field }) => field);
  if (named) problems.fail('wrong-arguments', 'only the fields of a record are given by name', named.span);
  return node.arguments.map(({ value }) => value);
}

export function requireArity({ problems }: Context, name: string, expected: number, given: number, span: Span): void {
  if (given === expected) return;
  problems.fail('wrong-arguments', `${name} takes ${counted(expected, 'argument')}, but is given ${given}`, span);
}

function checkBuiltIn(context: Context, node: Call): Expr {
  const { span } = node;
  const name = node.callee.text;
  const nodes = positional(context, node);
  const isExtreme = name === 'min' || name === 'max';
  requireArity(context, name, isExtreme && nodes.length > 1 ? 2 : 1, nodes.length, span);
  if (name === 'moved') return checkMoved(context, nodes[0], span);
  const args = checkExpressions(context, nodes);
  if (isExtreme && args.length === 2) {
    const { exprs, type } = comparable(context, args);
    return binary(name, exprs[0], exprs[1], type, span);
  }
  if (isExtreme) {
    const set = asCollection(context, args[0], 'set');
    requireOrder(context, set.type, set.span);
    return unary(name === 'min' ? 'least' : 'greatest', set, elementOf(set.type), span);
  }
  if (name === 'abs') return unary('abs', asNumber(context, args[0]), INT, span);
  const sequence = asCollection(context, args[0], 'seq');
  if (name === 'head') return unary('head', sequence, elementOf(sequence.type), span);
  return unary('tail', sequence, sequence.type, span);
}

function construct(context: Context, type: RecordType, node: Call): Expr {
  const given = new Map<number, Span>();
  const fields = checkEach(node.arguments, ({ field, value }) => {
    if (!field) {
      const suggestion = `write ${type.name}(${type.fields.map(({ name }) => `${name}: …`).join(', ')})`;
      return context.problems.fail('wrong-arguments', 'a record is made by naming its fields', node.span, {
        suggestion,
      });
    }
    const position = fieldOf(context, type, field);
    const earlier = given.get(position);
    if (earlier) reportDuplicate(context, field, earlier);
    given.set(position, field.span);
    return { position, value: convert(context, checkExpression(context, value), type.fields[position].type) };
  });
  const missing = type.fields.filter((_, position) => !given.has(position)).map(({ name }) => name);
  if (missing.length > 0) {
    context.problems.fail('wrong-arguments', `this ${type.name} lacks ${missing.join(', ')}`, node.span);
  }
  const byPosition = new Map(fields.map(({ position, value }) => [position, value]));
  const items = type.fields.flatMap((_, position) => byPosition.get(position) ?? []);
  return { kind: 'literal', items, type, span: node.span };
}
