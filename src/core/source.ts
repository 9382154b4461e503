/** One decoded file, or a piece of text from the command line. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

/** The half-open range `start..end` of a source's UTF-16 offsets. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1; a column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Ascending offsets, so that finding a position costs little even in a very long line. */
interface Landmarks {
  readonly lineStarts: readonly number[];
  /** The ends of the code points that take two offsets. */
  readonly pairEnds: readonly number[];
}

const landmarks = new WeakMap<Source, Landmarks>();

function landmarksOf(source: Source): Landmarks {
  const endsOf = (pattern: RegExp): number[] =>
    Array.from(source.text.matchAll(pattern), (match) => match.index + match[0].length);
  const found = landmarks.get(source) ?? {
    lineStarts: [0, ...endsOf(/\r\n|\r|\n/g)],
    pairEnds: endsOf(/[\ud800-\udbff][\udc00-\udfff]/g),
  };
  landmarks.set(source, found);
  return found;
}

function countUpTo(offsets: readonly number[], last: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle] <= last) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function positionAt(source: Source, offset: number): Position {
  const { lineStarts, pairEnds } = landmarksOf(source);
  const end = Math.min(offset, source.text.length);
  const line = countUpTo(lineStarts, end);
  const start = lineStarts[line - 1];
  return { line, column: 1 + end - start - (countUpTo(pairEnds, end) - countUpTo(pairEnds, start)) };
}

export function positionOf(span: Span): Position {
  return positionAt(span.source, span.start);
}

/** The text of a line, without its line break. */
export function lineText(source: Source, line: number): string {
  const starts = landmarksOf(source).lineStarts;
  return source.text.slice(starts[line - 1], starts.at(line)).replace(/[\r\n]+$/, '');
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
