// Expressions keep the line breaks that the author gave them, and get more only where a line is too long.
import type { Span } from '../../core/source.js';
import { levelOf } from '../precedence.js';
import type { Expression, OfKind } from '../tree.js';
import { isOneOf } from '../vocabulary.js';
import { childrenOf, type AnyNode } from '../walk.js';
import { under, type Indent, type Plan } from './plan.js';

/** Two columns in from the margin of a token. `home` is the start of the phrase around it. */
export function hanging(token: number, home: number): Indent {
  return { token, home, by: 2 };
}

/** Lets a line start with a node, or with the token `lead` places before it. */
export function mayStartLine(plan: Plan, node: { span: Span }, indent: Indent, lead = 0): void {
  plan.breaks.set(plan.first(node) - lead, { when: 'full', last: plan.last(node), indent });
}

/** Lets a line start with a node only where the author had it so. */
function mayStayOnNewLine(plan: Plan, token: number, indent: Indent): void {
  plan.breaks.set(token, { when: 'written', indent });
}

/** The parts after a comma line up with the first. */
export function planList(plan: Plan, parts: readonly AnyNode[]): void {
  for (const part of parts.slice(1)) mayStartLine(plan, part, under(plan.first(parts[0])));
}

/** A list in brackets, which may start and end with a line break. */
export function planBracketed(plan: Plan, parts: readonly AnyNode[], closer: number, home: number): void {
  if (parts.length === 0) return;
  const opener = plan.first(parts[0]) - 1;
  planList(plan, parts);
  mayStayOnNewLine(plan, opener + 1, hanging(opener, home));
  if (plan.isWrittenBroken(opener + 1)) {
    plan.breaks.set(closer, {
      when: 'always',
      indent: { token: opener, home, by: 0 },
      commentIndent: under(opener + 1),
    });
  }
}

/** A clause such as `where P`, which may start a line with its keyword. */
export function planClause(plan: Plan, parts: readonly AnyNode[], indent: Indent): void {
  if (parts.length === 0) return;
  const first = plan.first(parts[0]);
  plan.breaks.set(first - 1, { when: 'full', last: plan.last(parts[parts.length - 1]), indent });
  mayStayOnNewLine(plan, first, hanging(first - 1, indent.token));
  planList(plan, parts);
}

/** The operands of a run of operators of one level, as in `a + b - c`. */
function operandsOf(root: OfKind<Expression, 'binary'>): Expression[] {
  const operands: Expression[] = [];
  const pending: Expression[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const isLink = next.kind === 'binary' && levelOf(next.operator, 'infix') === levelOf(root.operator, 'infix');
    if (next.kind === 'binary' && isLink) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

function planOperands(plan: Plan, operands: readonly Expression[], home: number, isLeftOperand: boolean): void {
  const indent = hanging(plan.first(operands[0]), home);
  operands.forEach((operand, index) => {
    const operator = plan.first(operand) - 1;
    if (index > 0 && plan.tokens[operator].kind !== '..') {
      const { kind } = plan.tokens[operator];
      // A list of conjuncts or disjuncts that has its lines to itself is set flush.
      const flush = isOneOf(kind, ['and', 'or']) && !isLeftOperand ? { ...indent, byAtMargin: 0 } : indent;
      const isLogical = levelOf(kind, 'infix') < levelOf('not', 'prefix');
      mayStayOnNewLine(plan, operator + 1, flush);
      if (isOneOf(kind, ['=>', '~>', '='])) {
        mayStayOnNewLine(plan, operator, indent);
        mayStartLine(plan, operand, indent);
      } else mayStartLine(plan, operand, isLogical ? flush : indent, 1);
    }
    planExpression(plan, operand, home, index === 0);
  });
}

function planConditional(plan: Plan, root: OfKind<Expression, 'conditional'>, home: number): void {
  const indent = { ...hanging(plan.first(root), home), byAtMargin: 0 };
  let branch: Expression = root;
  for (; branch.kind === 'conditional'; branch = branch.else) {
    for (const part of [branch.then, branch.else]) {
      mayStartLine(plan, part, indent, 1);
      mayStayOnNewLine(plan, plan.first(part), hanging(plan.first(part) - 1, home));
    }
    planExpression(plan, branch.condition, home);
    planExpression(plan, branch.then, home);
  }
  planExpression(plan, branch, home);
}

/** Plans an expression, or any node that holds nothing but expressions, types and names. */
export function planExpression(plan: Plan, anyNode: AnyNode, home: number, isLeftOperand = false): void {
  const node = anyNode as Expression;
  const [first, last] = [plan.first(node), plan.last(node)];
  const indent = hanging(first, home);
  switch (node.kind) {
    case 'binary':
      return planOperands(plan, operandsOf(node), home, isLeftOperand);
    case 'chain':
      return planOperands(plan, node.operands, home, isLeftOperand);
    case 'conditional':
      return planConditional(plan, node, home);
    case 'parenthesized':
      planBracketed(plan, [node.inner], last, home);
      return planExpression(plan, node.inner, first + 1);
    case 'unary':
      if (isOneOf(node.operator, ['-', '#'])) plan.spaced.set(first + 1, false);
      else mayStayOnNewLine(plan, first + 1, indent);
      // `◇x ∈ S` would read as if the operator took only `x`.
      if (isOneOf(node.operand.kind, ['binary', 'chain'])) plan.spaced.set(first + 1, true);
      break;
    case 'quantifier':
      planList(plan, node.binders);
      mayStartLine(plan, node.body, indent);
      break;
    case 'reach':
      mayStartLine(plan, node.body, indent);
      break;
    case 'index':
      plan.spaced.set(plan.last(node.target) + 1, false);
      planBracketed(plan, node.indices, last, home);
      break;
    case 'call':
      plan.spaced.set(first + 1, false);
      planBracketed(plan, node.arguments, last, home);
      break;
    case 'at':
      planList(plan, node.places);
      break;
    case 'set':
    case 'sequence':
      // `set of T` is a node of this kind too.
      if ('members' in node) planBracketed(plan, node.members, last, home);
      break;
    case 'set-comprehension':
    case 'array-comprehension':
      planBracketed(plan, [node.member], last, home);
      planClause(plan, node.binders, under(first + 1));
      if ('where' in node && node.where) planClause(plan, [node.where], under(first + 1));
      break;
    default:
  }
  for (const child of childrenOf(node)) planExpression(plan, child, home);
}
