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

const lineStartsOf = new WeakMap<Source, readonly number[]>();

function lineStarts(source: Source): readonly number[] {
  let starts = lineStartsOf.get(source);
  if (starts === undefined) {
    starts = [0, ...Array.from(source.text.matchAll(/\r\n|\r|\n/g), (match) => match.index + match[0].length)];
    lineStartsOf.set(source, starts);
  }
  return starts;
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: Array.from(source.text.slice(starts[low], offset)).length + 1 };
}

export function positionOf(span: Span): Position {
  return positionAt(span.source, span.start);
}

/** The text of a line, without its line break. */
export function lineText(source: Source, line: number): string {
  const starts = lineStarts(source);
  return source.text.slice(starts[line - 1], starts.at(line)).replace(/[\r\n]+$/, '');
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
