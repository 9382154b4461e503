// Declarations as other notations have them.
import { isOneOf } from '../../vocabulary.js';
import { advise, range, rewrite, type Habit } from './advice.js';

export const operatorDefinition: Habit = (reader, expected) => {
  const { value, span, startsLine } = reader.peek();
  if (expected !== 'a declaration' || !startsLine || !reader.sees(1, 'NAME')) return undefined;
  const message = 'a definition starts with a keyword';
  if (reader.sees(2, '=')) return advise(span, message, `write \`def ${value} = …\`, or \`const\``);
  return reader.sees(2, '(') && advise(span, message, `write \`def ${value}(x: T) = …\`, or \`procedure\``);
};

export const processHeader: Habit = (reader, expected) =>
  expected === '`begin`' &&
  reader.sees(-1, 'process') &&
  reader.sees(1, '(', 'in', '=') &&
  advise(
    range(reader, 1, 1),
    'a process has no parameters',
    'write `process Name begin … end`, or for several `process Name[p in 1..N] begin … end`',
  );

export const terminator: Habit = (reader, expected) =>
  isOneOf(expected, ['a declaration', '`begin`']) &&
  reader.sees(1, ';', '.') &&
  rewrite(range(reader, 1, 1), `a declaration does not end in \`${reader.peek().kind}\``, '', 'remove it');
