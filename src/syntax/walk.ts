import type { Span } from '../core/source.js';

/** Any node of the tree. */
export interface AnyNode {
  readonly span: Span;
  readonly kind?: string;
}

function collect(value: unknown, nodes: AnyNode[]): void {
  if (typeof value !== 'object' || value === null || 'source' in value) return;
  if ('span' in value) nodes.push(value as AnyNode);
  else for (const part of Object.values(value)) collect(part, nodes);
}

/** The nodes directly within a node, in source order. */
export function childrenOf(node: object): AnyNode[] {
  const children: AnyNode[] = [];
  for (const part of Object.values(node)) collect(part, children);
  return children.sort((a, b) => a.span.start - b.span.start);
}

/** Where a tree is deeper than the limit, if anywhere. It goes level by level, so any depth is safe. */
export function deeperThan(root: object, limit: number): Span | undefined {
  let level = childrenOf(root);
  for (let depth = 0; depth < limit && level.length > 0; depth++) level = level.flatMap(childrenOf);
  const span = level.at(0)?.span;
  return span && { ...span, end: span.start + 1 };
}
