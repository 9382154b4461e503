// Expressions and temporal formulas as TLA+, C and mathematics have them.
import { textOf } from '../../../core/source.js';
import { advise, range, rewrite, spells, type Habit } from './advice.js';

export const formula: Habit = (reader, expected) => {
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
  if (expected === 'an expression' && spells(reader, 1, '|') && spells(reader, 3, '|'))
    return rewrite(range(reader, 1, 3), 'bars do not give a size', `#${textOf(reader.peek(2).span)}`);
  if (reader.sees(0, ']') && spells(reader, 1, '_') && !reader.peek().startsLine)
    return advise(here, '`[A]_v` is TLA+', "what holds of every step is `step Name: x' >= x`");
  if (reader.sees(0, '-') && reader.sees(1, '>'))
    return rewrite(range(reader, 0, 1), 'this symbol has no space in it', '->');
  if (reader.sees(1, ':') && expected === '`in`')
    return rewrite(here, 'a bound name ranges over a set', ' in', 'write `in`');
  return undefined;
};
