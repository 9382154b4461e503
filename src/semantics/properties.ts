import { Set } from 'immutable';
import type { Expr } from '../core/expression.js';
import { showValue } from '../core/show-value.js';
import type { Declaration, Expression, OfKind } from '../syntax/tree.js';
import { checkFamily } from './agents.js';
import { binding, checkDomain } from './binders.js';
import { use } from './build.js';
import type { Formula, Property } from './checked.js';
import { stateless } from './constant-value.js';
import type { Context } from './context.js';
import { storable } from './conversion.js';
import { observing, tracking } from './effects.js';
import { checkCondition } from './expressions.js';
import { processNamed, requireIndices } from './observation.js';
import { attempt, checkEach, REPORTED } from './problems.js';
import { nested } from './scope.js';

export function checkProperty(context: Context, node: OfKind<Declaration, 'property'>): Property {
  const { keyword: kind, formula, span } = node;
  const name = node.name.text;
  if (kind === 'property') return { kind, name, span, formula: checkFormula(context, formula) };
  if (kind !== 'step') return { kind, name, span, condition: checkStateCondition(context, formula) };
  return { kind, name, span, condition: tracking(context, (inner) => checkCondition(inner, formula)).result };
}

export function checkStateCondition(context: Context, node: Expression): Expr {
  return observing(context, (inner) => checkCondition(inner, node));
}

const CONNECTIVES = { and: 'and', or: 'or', '=>': 'implies', '<=>': 'iff', until: 'until', '~>': 'leadsTo' } as const;

/** The parts of `node` that may be temporal formulas. */
function subformulasOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'parenthesized':
      return [node.inner];
    case 'unary':
      return node.operator === '-' || node.operator === '#' ? [] : [node.operand];
    case 'binary':
      return node.operator in CONNECTIVES ? [node.left, node.right] : [];
    case 'conditional':
      return [node.condition, node.then, node.else];
    case 'quantifier':
      return node.quantifier === 'forall' || node.quantifier === 'exists' ? [node.body] : [];
    default:
      return [];
  }
}

const temporal = new WeakMap<Expression, boolean>();

function isTemporal(node: Expression): boolean {
  const own = 'operator' in node && ['always', 'eventually', 'until', '~>'].includes(node.operator);
  const answer = temporal.get(node) ?? (own || subformulasOf(node).some(isTemporal));
  temporal.set(node, answer);
  return answer;
}

function checkFormula(context: Context, node: Expression): Formula {
  const { span } = node;
  if (!isTemporal(node)) return { kind: 'atom', atom: checkStateCondition(context, node), span };
  if (node.kind === 'quantifier') {
    const kind = node.quantifier === 'forall' ? 'forall' : 'exists';
    const constantDomain = (outer: Context, domain: Expression): Expr =>
      stateless(outer, 'the set of a quantifier over a temporal formula', (inner) => checkDomain(inner, domain));
    const { binders, body } = binding(context, node, (inner) => checkFormula(inner, node.body), constantDomain);
    return binders.reduceRight((inner, binder): Formula => ({ kind, binder, body: inner, span }), body);
  }
  const parts = checkEach(subformulasOf(node), (part) => checkFormula(context, part));
  switch (node.kind) {
    case 'unary':
      return { kind: node.operator as 'not' | 'always' | 'eventually', operand: parts[0], span };
    case 'binary':
      return { kind: CONNECTIVES[node.operator as keyof typeof CONNECTIVES], left: parts[0], right: parts[1], span };
    case 'conditional': {
      const [condition, then, otherwise] = parts;
      const left: Formula = { kind: 'implies', left: condition, right: then, span };
      return { kind: 'and', left, right: { kind: 'or', left: condition, right: otherwise, span }, span };
    }
    default:
      return parts[0];
  }
}

export function checkBounded(outer: Context, node: OfKind<Declaration, 'bounded'>): Property {
  const { span } = node;
  const { name, index } = node.family;
  const context = nested(outer, span);
  const head = attempt(() => processNamed(outer, name).head);
  const family = index && attempt(() => checkFamily(context, index));
  let { formula } = node;
  while (formula.kind === 'parenthesized') formula = formula.inner;
  if (formula.kind !== 'binary' || formula.operator !== '~>') {
    if (formula.kind === 'missing') throw REPORTED;
    return context.problems.fail('bounded-form', 'a bounded property has the form A ~> B', formula.span);
  }
  const [from, to] = checkEach([formula.left, formula.right], (side) => checkStateCondition(context, side));
  if (!head || (index && !family)) throw REPORTED;
  requireIndices(context, head, index ? 1 : 0, node.family.span);
  if (index && family && head.family && family.members.length > 0) {
    storable(context, use(family.self, index.name.span), head.family.self.type);
    const members = Set(head.family.members);
    const stranger = family.members.find((member) => !members.has(member));
    if (stranger !== undefined) {
      const message = `there is no process ${head.name}[${showValue(stranger, family.self.type)}]`;
      context.problems.fail('not-a-member', message, index.domain.span);
    }
  }
  return { kind: 'bounded', name: node.name.text, span, process: head, family, from, to };
}
