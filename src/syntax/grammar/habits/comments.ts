// Comments as other notations write them, and the other uses of their braces.
import type { Diagnostic } from '../../../core/diagnostic.js';
import { textOf, type Span } from '../../../core/source.js';
import { syntaxError } from '../../lexical-errors.js';
import { advise, phraseDistance, range, rewrite, spells, type Habit } from './advice.js';

export const comment: Habit = (reader, expected) => {
  const here = range(reader, 1, 1);
  if (spells(reader, 1, '#define'))
    return advise(here, 'there is no preprocessor', 'write `const N = 3`, or `def name(x: T) = expression`');
  if (spells(reader, 1, '#include')) return advise(here, 'there is no preprocessor', 'write `import "file.gcl"`');
  if (spells(reader, 1, '----') || spells(reader, 1, '===='))
    return advise(here, 'a spec has no header or footer', 'remove this line');
  if (spells(reader, 1, '--') && expected !== '`:=`')
    return rewrite(range(reader, 1, 2), '`--` does not start a comment', '//');
  if (spells(reader, 1, '%') && (reader.peek().startsLine || reader.sees(0, ';')))
    return rewrite(here, '`%` does not start a comment', '//');
  const dashes = [-1, -2].find((at) => spells(reader, at - 1, '-- ') && reader.sees(1, 'NAME'));
  if (dashes !== undefined) return rewrite(range(reader, dashes - 1, dashes), '`--` does not start a comment', '//');
  if (reader.sees(1, '#') && (reader.peek().startsLine || reader.sees(0, ';')))
    return rewrite(here, '`#` does not start a comment', '//');
  if (reader.sees(1, '#'))
    return advise(
      here,
      '`#` is the size of a set or sequence',
      'write `!=` for "differs from", or `//` to start a comment',
    );
  return undefined;
};

const ASSERTIONS_ONLY = 'braces hold an assertion or a set';

/** The braces that open here, if they hold words and punctuation but no formula or statement. */
function proseIn(opener: Span): Span | undefined {
  const braced = /\{[^{}=<>;@[\]*∀∃∈∧∨¬≠≤≥]{0,1000}\}/y;
  braced.lastIndex = opener.start;
  return braced.test(opener.source.text) ? { ...opener, end: braced.lastIndex } : undefined;
}

function braceComment(opener: Span): Diagnostic {
  const span = proseIn(opener);
  const fix = span && { span, text: `/* ${textOf(span).slice(1, -1).trim()} */` };
  return syntaxError('foreign-syntax', opener, ASSERTIONS_ONLY, 'write a comment as `/* … */` or `// …`', fix);
}

export const braces: Habit = (reader, expected) => {
  const start = phraseDistance(reader);
  const here = range(reader, 1, 1);
  if (reader.sees(1, '{') && expected === '`begin`')
    return advise(here, ASSERTIONS_ONLY, 'a body is `begin … end`, and a comment `/* … */`');
  if (reader.sees(1, '{') && expected === '`->`')
    return advise(here, ASSERTIONS_ONLY, 'write `if guard -> statements fi`');
  if (reader.sees(1, '{') && expected === '`do`')
    return advise(here, ASSERTIONS_ONLY, 'write `for i in S do statements od`');
  if (reader.sees(1, '{') && expected === 'a declaration') return braceComment(here);
  if (expected === '`}`' && reader.sees(1, ':'))
    return advise(here, 'a set is not built with `:`', 'write `{e for x in S}` or `{x for x in S where P}`');
  if (!reader.sees(start, '{')) return undefined;
  const opener = range(reader, start, start);
  const prose = proseIn(opener);
  if (prose && here.start < prose.end) return braceComment(opener);
  if (expected !== '`}`' || reader.peek().startsLine) return undefined;
  if (reader.sees(start - 1, ')') && reader.sees(1, ':=', ';')) {
    return advise(
      opener,
      ASSERTIONS_ONLY,
      'a loop is `do guard -> statements od`, and a choice `if guard -> statements fi`',
    );
  }
  if (reader.sees(1, ':=', ';'))
    return advise(opener, ASSERTIONS_ONLY, 'statements need no braces; to make them one step, write `<< … >>`');
  return braceComment(opener);
};
