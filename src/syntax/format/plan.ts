// What the layout rules decide about the gaps between tokens. Tokens are known by their index.
import type { Span } from '../../core/source.js';
import type { Token } from '../tokens.js';

/**
 * Where a new line starts: `by` columns to the right of a token. With `home` it is instead counted from the margin
 * of that token, which is the column of `home` if both are on one line, and otherwise the indentation of its line.
 */
export interface Indent {
  readonly token: number;
  readonly by: number;
  readonly home?: number;
  /** Used in place of `by` where the token itself stands at the margin. */
  readonly byAtMargin?: number;
}

/** A place where a line may end. If the author ended a line there, it does. */
export type Break = {
  readonly indent: Indent;
  /** For comments on lines of their own, where they belong to what precedes. */
  readonly commentIndent?: Indent;
  readonly keepsBlankLine?: boolean;
} & (
  | { readonly when: 'always' | 'written' }
  /** Unless all of `first..last` is on one line. */
  | { readonly when: 'split'; readonly first: number; readonly last: number }
  /** If the line would be too long before `last` is reached. */
  | { readonly when: 'full'; readonly last: number }
);

export function under(token: number, by = 0): Indent {
  return { token, by };
}

export class Plan {
  /** Each is for the gap before a token. */
  readonly breaks = new Map<number, Break>();
  readonly spaced = new Map<number, boolean>();
  /** The `[]` that stand between alternatives. */
  readonly separators = new Set<number>();
  private readonly starting = new Map<number, number>();
  private readonly ending = new Map<number, number>();

  constructor(readonly tokens: readonly Token[]) {
    tokens.slice(0, -1).forEach(({ span }, index) => {
      this.starting.set(span.start, index);
      this.ending.set(span.end, index);
    });
  }

  first(node: { span: Span }): number {
    return this.starting.get(node.span.start) ?? 0;
  }

  last(node: { span: Span }): number {
    return this.ending.get(node.span.end) ?? 0;
  }

  isWrittenBroken(token: number): boolean {
    return this.tokens[token].startsLine;
  }
}
