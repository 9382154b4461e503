// Where a process rests. Nothing rests between brackets, so these speak of code that runs outside them.
import type { Block, Item, Procedure, Statement } from './checked.js';

/** Whether there is a resting point in front of the item's statement; for a `do`, at the test of its guards. */
export function isRestingPoint({ labels, assertions, statement }: Item): boolean {
  if (labels.length > 0 || assertions.length > 0) return true;
  if (statement?.kind === 'atomic' || statement?.kind === 'await') return true;
  return statement !== undefined && 'alternatives' in statement && statement.alternatives.some(({ atomic }) => atomic);
}

/** The blocks directly inside a statement that are not between brackets. */
export function openBlocksOf(statement: Statement | undefined): readonly Block[] {
  if (statement?.kind === 'for') return [statement.body];
  return statement && 'alternatives' in statement ? statement.alternatives.map(({ body }) => body) : [];
}

const restsIn = new WeakMap<Block, boolean>();

/** Whether a block holds a resting point, at any depth or in a procedure that it calls. */
export function rests(block: Block): boolean {
  const answer = restsIn.get(block) ?? block.some((item) => isRestingPoint(item) || restsInside(item.statement));
  restsIn.set(block, answer);
  return answer;
}

export function restsInside(statement: Statement | undefined): boolean {
  return statement?.kind === 'call' ? rests(statement.procedure.body) : openBlocksOf(statement).some(rests);
}

/** The items of a block that are not between brackets, at any depth, in source order. Calls are not followed. */
export function openItemsOf(block: Block): Item[] {
  return block.flatMap((item) => [item, ...openBlocksOf(item.statement).flatMap(openItemsOf)]);
}

const calledFrom = new WeakMap<Block, ReadonlySet<Procedure>>();

/** The procedures that run outside brackets when `block` does, at any depth. */
export function openCallsOf(block: Block): ReadonlySet<Procedure> {
  const known = calledFrom.get(block);
  if (known) return known;
  const called = new Set<Procedure>();
  const visit = (body: Block): void => {
    for (const { statement } of openItemsOf(body)) if (statement?.kind === 'call') called.add(statement.procedure);
  };
  visit(block);
  for (const procedure of called) visit(procedure.body);
  calledFrom.set(block, called);
  return called;
}
