// When the parser stumbles, these look for a habit from another notation that explains why.
import type { Diagnostic } from '../../core/diagnostic.js';
import { textOf, type Span } from '../../core/source.js';
import { replacing, syntaxError } from '../lexical-errors.js';
import { spanning, type Token } from '../tokens.js';
import { CONTEXTUAL_WORDS, isOneOf, RESERVED_WORDS } from '../vocabulary.js';
import { BACKSLASH_WORDS, FOREIGN_WORDS } from './foreign-words.js';
import type { Reader } from './reader.js';

/** `expected` is what the parser would otherwise say that it expected. */
type Habit = (reader: Reader, expected: string) => Diagnostic | false | undefined;

function advise(span: Span, message: string, suggestion: string): Diagnostic {
  return syntaxError('foreign-syntax', span, message, suggestion);
}

function rewrite(span: Span, message: string, text: string, suggestion = `write \`${text}\``): Diagnostic {
  return syntaxError('foreign-syntax', span, message, suggestion, replacing(span, text));
}

function range(reader: Reader, from: number, to: number): Span {
  return spanning(reader.peek(from).span, reader.peek(to).span);
}

/** Whether the tokens from a distance on are written as this text, with nothing between them. */
function spells(reader: Reader, distance: number, text: string): boolean {
  const { source, start } = reader.peek(distance).span;
  return !reader.sees(distance, 'EOF') && source.text.startsWith(text, start);
}

function phraseDistance(reader: Reader): number {
  return reader.phraseStart - reader.position + 1;
}

/** The first word of the phrase, if the error comes before it has shown to be a variable; and the tokens at the error. */
function suspects(reader: Reader): Token[] {
  const start = phraseDistance(reader);
  const isTarget = (distance: number): boolean => reader.sees(distance + 1, ':=', ':in', ',', '.', '=', '++');
  return [start, 1]
    .filter((distance) => reader.sees(distance, 'NAME') && !isTarget(distance))
    .map((distance) => reader.peek(distance));
}

const shoutedKeyword: Habit = (reader) => {
  const first = reader.peek(phraseDistance(reader));
  const culprit = [...suspects(reader), reader.peek(0)].find((word) => {
    const lower = word.value.toLowerCase();
    // `Node` or `Init` is most likely the user's own name, unless it is where a keyword is due.
    const isLikely = word === first || word.value === word.value.toUpperCase();
    const isKeyword = isOneOf(lower, RESERVED_WORDS) || (word === first && isOneOf(lower, CONTEXTUAL_WORDS));
    return word.kind === 'NAME' && isLikely && isKeyword && !isOneOf(lower, ['true', 'false', 'none']);
  });
  const isDefined = culprit === first && !suspects(reader).includes(first);
  return culprit && !isDefined && rewrite(culprit.span, 'keywords are in lower case', culprit.value.toLowerCase());
};

const foreignWord: Habit = (reader) => {
  const word = suspects(reader).find(({ value }) => FOREIGN_WORDS.has(value.toLowerCase()));
  // A whole statement that starts with such a word used it as a name.
  const isSound = word === reader.peek(phraseDistance(reader)) && reader.sees(phraseDistance(reader) + 1, ':');
  return (
    word &&
    !isSound &&
    advise(word.span, `this language has no \`${word.value}\` here`, FOREIGN_WORDS.get(word.value.toLowerCase()) ?? '')
  );
};

const backslashWord: Habit = (reader) => {
  const distance = [1, -1].find(
    (at) =>
      reader.sees(at, 'minus') &&
      spells(reader, at, `\\${reader.peek(at + 1).value}`) &&
      BACKSLASH_WORDS.has(reader.peek(at + 1).value),
  );
  if (distance === undefined) return undefined;
  const span = range(reader, distance, distance + 1);
  return rewrite(span, `\`${textOf(span)}\` is TLA+`, BACKSLASH_WORDS.get(reader.peek(distance + 1).value) ?? '');
};

const assignment: Habit = (reader, expected) => {
  if (expected === '`=`' && reader.sees(1, ':='))
    return rewrite(range(reader, 1, 1), '`:=` assigns to a variable', '=');
  const isInitialValue = isOneOf(expected, ['a declaration', '`begin`']) && !reader.peek().startsLine;
  if (expected !== '`:=`' && !(isInitialValue && reader.sees(1, '=', 'in'))) return undefined;
  const target = textOf(range(reader, phraseDistance(reader), 0));
  const forAssignment = 'write `:=` for assignment';
  if (reader.sees(1, '=')) return rewrite(range(reader, 1, 1), '`=` compares; it does not assign', ':=', forAssignment);
  if (reader.sees(1, 'in'))
    return rewrite(range(reader, 1, 1), '`in` is a test', ':in', 'write `:in` to choose a member');
  if (spells(reader, 1, '<-')) return rewrite(range(reader, 1, 2), '`<-` does not assign', ':=', forAssignment);
  if (reader.sees(1, "'") && reader.sees(2, '='))
    return rewrite(range(reader, 1, 2), 'a statement has no primes', ' :=', forAssignment);
  const sign = textOf(reader.peek().span)[0];
  if (reader.sees(1, '++') || spells(reader, 1, '--')) {
    const span = range(reader, 1, reader.sees(1, '++') ? 1 : 2);
    return rewrite(
      span,
      `\`${sign}${sign}\` does not assign`,
      ` := ${target} ${sign} 1`,
      `write \`${target} := ${target} ${sign} 1\``,
    );
  }
  const isCompound = reader.sees(1, '+', '-', '*') && reader.sees(2, '=');
  return (
    isCompound &&
    advise(range(reader, 1, 2), `\`${sign}=\` does not assign`, `write \`${target} := ${target} ${sign} …\``)
  );
};

const comment: Habit = (reader, expected) => {
  const here = range(reader, 1, 1);
  if (spells(reader, 1, '#define'))
    return advise(here, 'there is no preprocessor', 'write `const N = 3`, or `def name(x: T) = expression`');
  if (spells(reader, 1, '#include')) return advise(here, 'there is no preprocessor', 'write `import "file.gcl"`');
  if (spells(reader, 1, '----') || spells(reader, 1, '===='))
    return advise(here, 'a spec has no header or footer', 'remove this line');
  if (spells(reader, 1, '--') && expected !== '`:=`')
    return rewrite(range(reader, 1, 2), '`--` does not start a comment', '//');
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

const braces: Habit = (reader, expected) => {
  const start = phraseDistance(reader);
  const assertionsOnly = 'braces hold an assertion or a set';
  const here = range(reader, 1, 1);
  if (reader.sees(1, '{') && expected === '`begin`')
    return advise(here, assertionsOnly, 'a body is `begin … end`, and a comment `/* … */`');
  if (reader.sees(1, '{') && expected === '`->`')
    return advise(here, assertionsOnly, 'write `if guard -> statements fi`');
  if (reader.sees(1, '{') && expected === '`do`')
    return advise(here, assertionsOnly, 'write `for i in S do statements od`');
  if (reader.sees(1, '{') && expected === 'a declaration')
    return advise(here, assertionsOnly, 'write a comment as `/* … */` or `// …`');
  if (expected === '`}`' && reader.sees(1, ':'))
    return advise(here, 'a set is not built with `:`', 'write `{e for x in S}` or `{x for x in S where P}`');
  if (!reader.sees(start, '{') || expected !== '`}`' || reader.peek().startsLine) return undefined;
  const opener = range(reader, start, start);
  if (reader.sees(start - 1, ')') && reader.sees(1, ':=', ';')) {
    return advise(
      opener,
      assertionsOnly,
      'a loop is `do guard -> statements od`, and a choice `if guard -> statements fi`',
    );
  }
  if (reader.sees(1, ':=', ';'))
    return advise(opener, assertionsOnly, 'statements need no braces; to make them one step, write `<< … >>`');
  return advise(opener, assertionsOnly, 'write a comment as `/* … */` or `// …`');
};

const guardedCommand: Habit = (reader, expected) => {
  const here = range(reader, 1, 1);
  const form = 'write `if guard -> statements [] else -> statements fi`';
  if (reader.sees(1, 'then') && expected === '`->`')
    return rewrite(here, 'an `if` statement has no `then`', '->', form);
  if (reader.sees(1, 'else') && isOneOf(expected, ['`;`', 'a statement']))
    return advise(here, '`else` is a guard', 'write `[] else -> statements`');
  if (reader.sees(1, '->') && expected === '`:=`')
    return advise(
      here,
      'a guard stands only at the start of an alternative',
      'put `[]` before it; to wait for a condition, write `await`',
    );
  if (reader.sees(1, '<', '<=', '>', '>=', '!=', 'and', 'or') && expected === '`:=`') {
    return advise(
      here,
      'a condition is not a statement',
      'to wait for it, write `await`; if it is a guard, put `[]` before it',
    );
  }
  if (reader.sees(1, ':=') && expected === '`->`')
    return advise(here, 'a guard must come first', 'write `guard -> statements`');
  if (reader.sees(1, '<') && expected === 'a statement')
    return advise(here, '`<` compares', 'write `<< … >>` or `⟨ … ⟩`');
  if (reader.sees(1, '->') && isOneOf(expected, ['a declaration', '`)`', '`}`']))
    return rewrite(here, '`->` follows a guard', '=>', 'write `=>` for implication');
  if (reader.sees(1, 'always') && textOf(here) !== 'always' && expected !== 'a declaration')
    return rewrite(here, `\`${textOf(here)}\` means "always"`, '[]', 'write `[]` or `▯` between alternatives');
  if (reader.sees(1, 'end') && reader.sees(2, 'if', 'do', 'for'))
    return rewrite(range(reader, 1, 2), '`end` closes only `begin`', expected.replaceAll('`', ''));
  const followsLeadingBox = reader.sees(1, '▯') || (reader.sees(0, '[]') && expected === '`->`');
  const lead = reader.sees(1, '▯') ? 1 : 0;
  if (followsLeadingBox && reader.sees(lead - 1, 'do', 'if'))
    return rewrite(range(reader, lead, lead), 'the first alternative has no separator', '', 'remove it');
  return undefined;
};

const formula: Habit = (reader, expected) => {
  if (
    reader.sees(0, '[]') &&
    !reader.peek().startsLine &&
    reader.sees(1, 'NAME', '(', 'not', 'eventually', 'forall', 'exists')
  ) {
    return rewrite(
      range(reader, 0, 0),
      'in an expression `[]` is the empty sequence',
      'always',
      'write `always` or `□`',
    );
  }
  const here = range(reader, 1, 1);
  if (reader.sees(1, '<<') && expected === 'an expression' && !reader.peek().startsLine)
    return advise(here, 'angle brackets hold statements', 'a sequence is `[a, b]`, and the empty one `[]`');
  if (reader.sees(1, '?')) return advise(here, '`?` follows only a type', 'write `if c then a else b`');
  if (reader.sees(1, ';') && isOneOf(expected, ['a declaration', '`begin`']))
    return rewrite(here, 'a declaration does not end in `;`', '', 'remove it');
  if (reader.sees(1, ':') && expected === '`in`')
    return rewrite(here, 'a bound name ranges over a set', ' in', 'write `in`');
  return undefined;
};

const emptiness: Habit = (reader, expected) => {
  if (expected !== 'a statement') return undefined;
  if (reader.sees(0, ':') && reader.sees(1, '=', 'in')) {
    return rewrite(range(reader, 0, 1), 'this symbol has no space in it', `:${reader.peek().kind}`);
  }
  if (reader.sees(1, 'var'))
    return advise(
      range(reader, 1, 1),
      '`var` cannot stand among statements',
      'declare it before `begin`, or write `let name = e`',
    );
  return (
    reader.sees(1, 'fi', 'od', '>>', 'end', '[]', '▯') &&
    !reader.sees(2, ':=') &&
    advise(range(reader, 0, 0), 'a statement must follow', 'to do nothing, write `skip`')
  );
};

const operatorDefinition: Habit = (reader, expected) =>
  expected === 'a declaration' &&
  reader.peek().startsLine &&
  reader.sees(1, 'NAME') &&
  reader.sees(2, '=') &&
  advise(
    range(reader, 1, 1),
    'a definition starts with a keyword',
    `write \`def ${reader.peek().value} = …\`, or \`const\``,
  );

const HABITS = [
  backslashWord,
  shoutedKeyword,
  foreignWord,
  assignment,
  comment,
  braces,
  guardedCommand,
  formula,
  emptiness,
  operatorDefinition,
];

export function habitAt(reader: Reader, expected: string): Diagnostic | undefined {
  for (const habit of HABITS) {
    const diagnostic = habit(reader, expected);
    if (diagnostic) return diagnostic;
  }
  return undefined;
}
