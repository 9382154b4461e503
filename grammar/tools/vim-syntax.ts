import { BUILT_IN_FUNCTIONS, BUILT_IN_TYPES } from '../../src/syntax/vocabulary.js';
import * as words from './words.js';

const LINKS = {
  Comment: 'Comment',
  Todo: 'Todo',
  String: 'String',
  Number: 'Number',
  Constant: 'Constant',
  Declaration: 'Keyword',
  Contextual: 'Keyword',
  Control: 'Statement',
  Guard: 'Statement',
  Atomic: 'Special',
  Operator: 'Operator',
  Type: 'Type',
  Function: 'Function',
  Label: 'Label',
};

function anyWord(list: readonly string[]): string {
  return `<%(${list.join('|')})>`;
}

function keywords(group: keyof typeof LINKS, list: readonly string[]): string {
  return `syntax keyword gcl${group} ${list.join(' ')}`;
}

/** The pattern is very magic, and holds no backquote. */
function match(group: keyof typeof LINKS, pattern: string): string {
  return `syntax match gcl${group} \`\\v${pattern}\``;
}

function symbols(group: keyof typeof LINKS, list: readonly string[]): string {
  const escaped = list.map((symbol) => symbol.replace(/[!-/:-@[-^{-~]/g, '\\$&') + (/\w$/.test(symbol) ? '>' : ''));
  return match(group, escaped.join('|'));
}

export function vimSyntax(): string {
  const lineEnd = String.raw`\s*%($|//)`;
  const operand = String.raw`\s+%(${anyWord(words.FOLLOWING_WORDS)})@!%(\k|["({[#⟨¬∀∃]|\<\<|-[0-9A-Za-z(])`;
  // Of two matches that start at one place, the later wins.
  const lines = [
    '" "npm run grammar" generates this file from the lexer.',
    'scriptencoding utf-8',
    "if exists('b:current_syntax')\n  finish\nendif\n",
    keywords('Declaration', words.DECLARATION_WORDS),
    keywords('Control', words.CONTROL_WORDS),
    keywords('Operator', words.OPERATOR_WORDS),
    keywords('Constant', words.CONSTANTS),
    keywords('Type', BUILT_IN_TYPES),
    match('Contextual', String.raw`[.@]@1<!${anyWord(words.LEADING_WORDS)}\ze${operand}`),
    match('Contextual', String.raw`[.@]@1<!${anyWord(words.OPENING_WORDS)}\ze${lineEnd}`),
    match('Contextual', String.raw`${anyWord(words.COLLECTIONS)}\ze\s*\[.*\]\s*of>`),
    match('Contextual', String.raw`%(\d )@2<=${anyWord(words.UNITS)}`),
    match('Contextual', String.raw`%(\k )@5<=${anyWord(words.VERDICTS)}\ze%(,|\s+%(within|after)|${lineEnd})`),
    match('Function', String.raw`${anyWord(BUILT_IN_FUNCTIONS)}\ze\(`),
    match('Number', String.raw`<\d+>`),
    match('Label', String.raw`%(\@|<goto )@5<=\k+`),
    symbols('Operator', words.OPERATOR_SYMBOLS),
    symbols('Guard', words.GUARD_SYMBOLS),
    symbols('Atomic', words.BRACKETS),
    String.raw`syntax region gclString start=/"/ skip=/\\./ end=/"\|$/`,
    'syntax keyword gclTodo contained TODO FIXME',
    'syntax match gclComment "//.*" contains=gclTodo,@Spell',
    String.raw`syntax region gclComment start="/\*" end="\*/" contains=gclTodo,@Spell`,
    'syntax sync fromstart\n',
    ...Object.entries(LINKS).map(([group, standard]) => `highlight default link gcl${group} ${standard}`),
    "\nlet b:current_syntax = 'gcl'\n",
  ];
  return lines.join('\n');
}
