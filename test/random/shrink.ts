/** Shorter texts, the boldest cuts first. Most are not specs any more, and the caller drops those. */
export function* cutsOf(text: string): Generator<string> {
  const without = (start: number, end: number, instead = '') => text.slice(0, start) + instead + text.slice(end);
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  for (let first = starts.length - 2; first >= 0; first--) {
    const depth = indentAt(text, starts[first]);
    const ends = starts.slice(first + 1);
    const closing = ends.findIndex((start) => indentAt(text, start) < depth);
    const level = ends.slice(0, closing < 0 ? undefined : closing + 1).filter((end) => indentAt(text, end) <= depth);
    for (const end of level.slice(0, 5).reverse()) {
      yield without(starts[first], end);
      if (depth > 0) yield without(starts[first], end, `${' '.repeat(depth)}skip;\n`);
    }
  }
  for (const { start, end } of groupsIn(text)) {
    const inner = text.slice(start + 1, end - 1);
    const parts = groupsIn(inner).map((group) => inner.slice(group.start, group.end));
    const words = inner.match(/\b([a-z]\d+|\d+)\b/g) ?? [];
    for (const instead of new Set(['true', 'false', '0', '1', ...words.slice(0, 6), ...parts.slice(0, 8)])) {
      if (instead.length < end - start) yield without(start, end, instead);
    }
  }
  for (const { index, 0: operand } of text.matchAll(/( or| and| ∨| ∧|,) [\w']+/g)) {
    yield without(index, index + operand.length);
  }
}

function indentAt(text: string, start: number): number {
  return Math.max(0, text.slice(start, start + 80).search(/[^ ]/));
}

/** The bracketed stretches of a text, in the order of their starts. */
function groupsIn(text: string): { start: number; end: number }[] {
  const open: number[] = [];
  const groups: { start: number; end: number }[] = [];
  for (const { index, 0: bracket } of text.matchAll(/[(){}[\]]/g)) {
    if ('({['.includes(bracket)) open.push(index);
    else groups.push({ start: open.pop() ?? 0, end: index + 1 });
  }
  return groups.sort((a, b) => a.start - b.start);
}
