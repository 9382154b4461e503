// Words of other notations.
import { textOf } from '../../../core/source.js';
import type { Token } from '../../tokens.js';
import { CONTEXTUAL_WORDS, isOneOf, RESERVED_WORDS } from '../../vocabulary.js';
import type { Reader } from '../reader.js';
import { advise, phraseDistance, range, rewrite, spells, type Habit } from './advice.js';
import { BACKSLASH_WORDS, FOREIGN_WORDS, OPERATOR_WORDS } from './foreign-words.js';

/** The first word of the phrase, if the error comes before it has shown to be a variable; and the tokens at the error. */
function suspects(reader: Reader): Token[] {
  const start = phraseDistance(reader);
  const isTarget = (distance: number): boolean =>
    reader.sees(distance + 1, ':=', ':in', ',', '.', '=', '++') && reader.peek(distance).value !== 'mtype';
  return [start, 1]
    .filter((distance) => reader.sees(distance, 'NAME') && !isTarget(distance))
    .map((distance) => reader.peek(distance));
}

export const shoutedKeyword: Habit = (reader) => {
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

export const foreignWord: Habit = (reader) => {
  const word = suspects(reader).find(({ value }) => FOREIGN_WORDS.has(value.toLowerCase()));
  // A whole statement that starts with such a word used it as a name.
  const isSound = word === reader.peek(phraseDistance(reader)) && reader.sees(phraseDistance(reader) + 1, ':');
  return (
    word &&
    !isSound &&
    advise(word.span, `this language has no \`${word.value}\` here`, FOREIGN_WORDS.get(word.value.toLowerCase()) ?? '')
  );
};

export const backslashWord: Habit = (reader) => {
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

export const operatorWord: Habit = (reader) => {
  const { value, span, startsLine } = reader.peek();
  const meant = reader.sees(1, 'NAME') && !startsLine && !reader.sees(2, ':=') && OPERATOR_WORDS.get(value);
  return !!meant && rewrite(span, `\`${value}\` is not an operator of this language`, meant);
};
