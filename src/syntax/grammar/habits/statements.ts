// Statements as C, Promela and PlusCal have them.
import { textOf } from '../../../core/source.js';
import { isOneOf } from '../../vocabulary.js';
import { advise, phraseDistance, range, rewrite, spells, type Habit } from './advice.js';

export const assignment: Habit = (reader, expected) => {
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

export const parallelAssignment: Habit = (reader) =>
  reader.sees(1, ':=') &&
  spells(reader, -1, '||') &&
  advise(range(reader, -1, -1), '`||` does not join assignments', 'write `x, y := a, b`');

export const channel: Habit = (reader, expected) =>
  expected === '`:=`' &&
  (spells(reader, 1, '?') || (spells(reader, 1, '!') && reader.sees(1, 'not'))) &&
  advise(
    range(reader, 1, 1),
    'a channel is a sequence',
    'send with `c := c ++ [m]`; receive with `await c != []; m, c := head(c), tail(c)`',
  );

export const guardedCommand: Habit = (reader, expected) => {
  const here = range(reader, 1, 1);
  const form = 'write `if guard -> statements [] else -> statements fi`';
  if (reader.sees(1, 'then') && expected === '`->`')
    return rewrite(here, 'an `if` statement has no `then`', '->', form);
  if (expected === '`->`' && reader.sees(0, ')') && !reader.sees(1, ':=') && !reader.peek().startsLine)
    return advise(here, 'a guard ends in an arrow', form);
  if (expected === 'an expression' && reader.sees(0, '=>') && reader.sees(1, 'skip', '<<', 'await', 'goto'))
    return rewrite(range(reader, 0, 0), '`=>` is implication', '->', 'write `->` after a guard');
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
  if (reader.sees(1, '->') && reader.sees(3, ':') && expected === '`)`')
    return advise(here, '`->` follows a guard', 'write `if c then a else b`');
  if (reader.sees(1, '->') && isOneOf(expected, ['a declaration', '`)`', '`}`']))
    return rewrite(here, '`->` follows a guard', '=>', 'write `=>` for implication');
  if (reader.sees(1, 'always') && textOf(here) !== 'always' && expected !== 'a declaration')
    return rewrite(here, `\`${textOf(here)}\` means "always"`, '[]', 'write `[]` or `▯` between alternatives');
  if (reader.sees(1, 'or') && /^[|‖]/.test(textOf(here)) && expected === '`;`')
    return rewrite(here, `\`${textOf(here)}\` does not separate alternatives`, '[]', 'write `[]` or `▯`');
  if (reader.sees(1, 'end') && reader.sees(2, 'if', 'do', 'for'))
    return rewrite(range(reader, 1, 2), '`end` closes only `begin`', expected.replaceAll('`', ''));
  const followsLeadingBox = reader.sees(1, '▯') || (reader.sees(0, '[]') && expected === '`->`');
  const lead = reader.sees(1, '▯') ? 1 : 0;
  if (followsLeadingBox && reader.sees(lead - 1, 'do', 'if'))
    return rewrite(range(reader, lead, lead), 'the first alternative has no separator', '', 'remove it');
  return undefined;
};

export const emptiness: Habit = (reader, expected) => {
  if (expected !== 'a statement') return undefined;
  if (reader.sees(0, ':') && reader.sees(1, '=', 'in')) {
    return rewrite(range(reader, 0, 1), 'this symbol has no space in it', `:${reader.peek().kind}`);
  }
  if (reader.sees(0, ';') && reader.sees(1, ';'))
    return rewrite(range(reader, 1, 1), 'one `;` separates two statements', '', 'remove it');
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
