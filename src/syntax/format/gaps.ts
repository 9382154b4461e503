import { textOf, type Span } from '../../core/source.js';
import type { Token } from '../tokens.js';
import { widthOf } from '../width.js';

export interface Comment {
  readonly text: string;
  readonly column: number;
  /** Line breaks between it and what precedes. */
  readonly breaksBefore: number;
}

/** What was written between two tokens. */
export interface Gap {
  readonly comments: readonly Comment[];
  /** Line breaks between the last comment, or the earlier token, and the later token. */
  readonly breaksAfter: number;
}

function breaksIn(text: string): number {
  return text.match(/\r\n|\r|\n/g)?.length ?? 0;
}

/** No indentation is nearly this long, and the bound keeps a file of one line cheap. */
const FARTHEST_COLUMN = 400;

export function columnOf({ source, start }: Span): number {
  const before = source.text.slice(Math.max(0, start - FARTHEST_COLUMN), start);
  return widthOf(before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1));
}

/** The gap before each token. That before `EOF` holds the comments at the end of the file. */
export function gapsOf(tokens: readonly Token[], spans: readonly Span[]): Gap[] {
  let next = 0;
  let offset = 0;
  return tokens.map(({ kind, span }) => {
    const { text } = span.source;
    const comments: Comment[] = [];
    for (; next < spans.length && (kind === 'EOF' || spans[next].start < span.start); next++) {
      const comment = spans[next];
      const lines = textOf(comment).split(/\r\n|\r|\n/);
      const breaksBefore = breaksIn(text.slice(offset, comment.start));
      comments.push({ text: lines.map((line) => line.trimEnd()).join('\n'), column: columnOf(comment), breaksBefore });
      offset = comment.end;
    }
    const breaksAfter = kind === 'EOF' ? 1 : breaksIn(text.slice(offset, span.start));
    offset = span.end;
    return { comments, breaksAfter };
  });
}
