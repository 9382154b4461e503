import { NAME_PART } from '../../src/syntax/scanner.js';
import { BUILT_IN_FUNCTIONS, BUILT_IN_TYPES } from '../../src/syntax/vocabulary.js';
import * as words from './words.js';

const START = `(?<![${NAME_PART}])`;
const END = `(?![${NAME_PART}])`;
const NAME = String.raw`[\p{L}_][${NAME_PART}]*`;

function anyWord(list: readonly string[]): string {
  return `${START}(?:${list.join('|')})${END}`;
}

function anySymbol(list: readonly string[]): string {
  return list
    .map((symbol) => symbol.replace(/[\\^$.*+?()[\]{}|#]/g, '\\$&') + (/\w$/.test(symbol) ? END : ''))
    .join('|');
}

function scoped(scope: string, match: string): object {
  return { name: `${scope}.gcl`, match };
}

function declaring(keywords: string, scope: string): object {
  const captures = { 1: { name: 'storage.type.gcl' }, 2: { name: `${scope}.gcl` } };
  return { match: String.raw`(${keywords})\s+(?!${anyWord(words.FOLLOWING_WORDS)})(${NAME})`, captures };
}

export function textMateGrammar(): string {
  const operand = String.raw`\s+(?!${anyWord(words.FOLLOWING_WORDS)})(?:[${NAME_PART}"({\[#⟨¬∀∃]|<<|-[\w(])`;
  const lineEnd = String.raw`\s*(?:$|//)`;
  const patterns = [
    scoped('comment.line.double-slash', '//.*'),
    { name: 'comment.block.gcl', begin: String.raw`/\*`, end: String.raw`\*/` },
    {
      name: 'string.quoted.double.gcl',
      begin: '"',
      end: '"|$',
      patterns: [scoped('constant.character.escape', String.raw`\\.`)],
    },
    declaring(anyWord(['type']), 'entity.name.type'),
    declaring(anyWord(['process', 'action']), 'entity.name.class'),
    declaring(
      anyWord([
        'def',
        'procedure',
        'invariant',
        'step',
        'reachable',
        'property',
        'bounded',
        'scenario',
        'picture',
        'refines',
      ]),
      'entity.name.function',
    ),
    scoped('storage.type', anyWord(words.DECLARATION_WORDS)),
    scoped('keyword.control', anyWord(words.CONTROL_WORDS)),
    scoped('keyword.operator.word', anyWord(words.OPERATOR_WORDS)),
    scoped('constant.language', anyWord(words.CONSTANTS)),
    scoped('keyword.other', `(?<![.@])${anyWord(words.LEADING_WORDS)}(?=${operand})`),
    scoped('keyword.other', `(?<![.@])${anyWord(words.OPENING_WORDS)}(?=${lineEnd})`),
    scoped('keyword.other', String.raw`${anyWord(words.COLLECTIONS)}(?=\s*\[.*\]\s*of${END})`),
    scoped('keyword.other', String.raw`(?<=\d )${anyWord(words.UNITS)}`),
    scoped(
      'keyword.other',
      String.raw`(?<=[${NAME_PART}] )${anyWord(words.VERDICTS)}(?=,|\s+(?:within|after)|${lineEnd})`,
    ),
    scoped('support.type', anyWord(BUILT_IN_TYPES)),
    scoped('support.function', String.raw`${anyWord(BUILT_IN_FUNCTIONS)}(?=\()`),
    scoped('entity.name.label', String.raw`(?<=@|goto )[${NAME_PART}]+`),
    scoped('constant.numeric', String.raw`${START}\d+`),
    scoped('keyword.control.atomic', anySymbol(words.BRACKETS)),
    scoped('keyword.control.guard', anySymbol(words.GUARD_SYMBOLS)),
    scoped('keyword.operator', anySymbol(words.OPERATOR_SYMBOLS)),
  ];
  return `${JSON.stringify({ name: 'Guarded commands', scopeName: 'source.gcl', fileTypes: ['gcl'], patterns }, null, 2)}\n`;
}
