// A compound statement stays on one line if it was written so and fits. Otherwise it gets Dijkstra's layout.
import type { Span } from '../../core/source.js';
import type { Alternative, Block, Item } from '../tree.js';
import { childrenOf } from '../walk.js';
import { hanging, mayStartLine, planBracketed, planClause, planExpression, planList } from './expressions.js';
import { under, type Indent, type Plan } from './plan.js';

function planBlock(plan: Plan, block: Block, indent: Indent): void {
  const { items } = block;
  // Statements that the author put side by side stay so, unless the whole block was one line that is too long.
  const isLaidOut = items.slice(1).some((item) => plan.isWrittenBroken(plan.first(item)));
  items.forEach((item, index) => {
    if (index > 0) {
      const [from, to] = isLaidOut ? [items[index - 1], item] : [block, block];
      const range = { first: plan.first(from), last: plan.last(to) };
      plan.breaks.set(plan.first(item), { when: 'split', ...range, indent, keepsBlankLine: true });
    }
    planItem(plan, item);
  });
}

/** A block on lines of its own, unless `first..last` is one line. */
function planBody(plan: Plan, block: Block, indent: Indent, first: number, last: number): void {
  plan.breaks.set(plan.first(block), { when: 'split', first, last, indent });
  planBlock(plan, block, under(plan.first(block)));
}

/** `begin … end`, or the `do … od` of a `for`, with `last` the closer. */
export function planEnclosed(plan: Plan, block: Block, base: number, first: number, last: number): void {
  planBody(plan, block, under(base, 2), first, last);
  plan.breaks.set(last, { when: 'split', first, last, indent: under(base), commentIndent: under(base, 2) });
}

/** Brackets hug their contents, unless the author gave the opening one a line break. */
function planBrackets(plan: Plan, span: Span, base: number): void {
  const [opener, closer] = [plan.first({ span }), plan.last({ span })];
  if (!plan.isWrittenBroken(opener + 1))
    return void plan.breaks.set(closer, { when: 'written', indent: under(opener), commentIndent: under(opener + 1) });
  plan.breaks.set(opener + 1, { when: 'always', indent: under(base, 2) });
  plan.breaks.set(closer, { when: 'always', indent: under(base), commentIndent: under(base, 2) });
}

export function planAtomic(plan: Plan, span: Span, body: Block, base: number): void {
  planBrackets(plan, span, base);
  planBlock(plan, body, under(plan.first(body)));
}

function planAlternative(plan: Plan, alternative: Alternative, indent: Indent): void {
  const [first, last] = [plan.first(alternative), plan.last(alternative)];
  if (alternative.kind !== 'else') planExpression(plan, alternative.guard, plan.first(alternative.guard));
  if (alternative.kind !== 'atomic') {
    return planBody(plan, alternative.body, indent, plan.first(alternative.body) - 1, plan.last(alternative.body));
  }
  const { brackets, guard, body, rest } = alternative;
  planBrackets(plan, brackets, plan.first({ span: brackets }));
  planBody(plan, body, under(plan.first(guard), 2), plan.first(body) - 1, plan.last(body));
  if (rest) planBody(plan, rest, indent, first, last);
}

function planGuarded(plan: Plan, item: Item, alternatives: readonly Alternative[]): void {
  const [first, last] = [plan.first(item.statement), plan.last(item)];
  // Bodies stand two columns in from the guards. A lone alternative has nothing to line up with, and is set as a block.
  const isLone = alternatives.length === 1;
  const base = isLone && !plan.isWrittenBroken(first) ? plan.first(item) : first;
  const inner = under(base, isLone ? 2 : 'do '.length + 2);
  const together = { when: 'split', first, last, indent: under(base) } as const;
  alternatives.forEach((alternative, index) => {
    const lead = plan.first(alternative) - 1;
    if (index > 0) {
      plan.separators.add(lead);
      plan.breaks.set(lead, { ...together, commentIndent: inner, keepsBlankLine: true });
    }
    planAlternative(plan, alternative, inner);
  });
  plan.breaks.set(last, { ...together, commentIndent: inner });
}

function planItem(plan: Plan, item: Item): void {
  const { statement } = item;
  const [start, first, last] = [plan.first(item), plan.first(statement), plan.last(statement)];
  for (const label of item.labels) plan.breaks.set(plan.first(label) + 2, { when: 'written', indent: under(start) });
  const base = plan.isWrittenBroken(first) ? first : start;
  switch (statement.kind) {
    case 'if':
    case 'do':
      return planGuarded(plan, item, statement.alternatives);
    case 'atomic':
      return planAtomic(plan, statement.span, statement.body, base);
    case 'for':
      planEnclosed(plan, statement.body, base, first, last);
      return planExpression(plan, statement.domain, first);
    case 'assertion':
      plan.spaced.set(first + 1, true).set(last, true);
      mayStartLine(plan, statement.condition, under(first, 2));
      if (!statement.name) plan.breaks.delete(first + 1);
      return planExpression(plan, statement.condition, statement.name ? first : first + 1);
    case 'assign':
      planList(plan, statement.targets);
      planList(plan, statement.values);
      plan.breaks.set(plan.first(statement.values[0]), { when: 'full', last, indent: under(first, 2) });
      break;
    case 'let':
      mayStartLine(plan, statement.value, under(first, 2));
      break;
    case 'choose':
      planList(plan, statement.binders);
      if (statement.where) planClause(plan, [statement.where], hanging(first, first));
      break;
    case 'call':
      plan.spaced.set(first + 1, false);
      planBracketed(plan, statement.arguments, last, first);
      break;
    default:
  }
  for (const child of childrenOf(statement)) planExpression(plan, child, first);
}
