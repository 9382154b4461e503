import assert from 'node:assert/strict';
import { lineText, positionOf, textOf } from '../../src/core/source.js';
import { parse } from '../../src/syntax/parse.js';
import { isName } from '../../src/syntax/tokens.js';
import { childrenOf } from '../../src/syntax/walk.js';

function nameStarts(node) {
  return 'text' in node ? [node.span.start] : childrenOf(node).flatMap(nameStarts);
}

/**
 * Holds an editor's colours against the parser: `classAt(line, prefix)` tells how it shows the character after a
 * prefix of a line. A word is a keyword exactly where the tree has no name for it.
 */
export function assertColours(source, classAt) {
  const { tree, tokens } = parse(source);
  const names = new Set(nameStarts(tree));
  const expected = tree.comments.map((span) => [span, 'comment']);
  for (const token of tokens.slice(0, -1)) {
    if (names.has(token.span.start)) {
      if (isName(token)) expected.push([token.span, 'name']);
    } else if (token.kind === 'STRING' || token.kind === 'NUMBER')
      expected.push([token.span, token.kind.toLowerCase()]);
    else if (!'()[]{},;:.'.includes(token.kind)) expected.push([token.span, 'keyword']);
  }
  const wrong = expected.flatMap(([span, wanted]) => {
    const { line, column } = positionOf(span);
    const shown = classAt(
      line,
      Array.from(lineText(source, line))
        .slice(0, column - 1)
        .join(''),
    );
    return shown === wanted ? [] : `${source.path}:${line}:${column} ${textOf(span)} is shown as a ${shown}`;
  });
  assert.deepEqual(wrong, []);
}
