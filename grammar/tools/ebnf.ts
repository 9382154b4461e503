import { LEVELS } from '../../src/syntax/precedence.js';
import { MATHEMATICAL, RESERVED_WORDS } from '../../src/syntax/vocabulary.js';
import { rules, type Term } from './rules.js';

const MARGIN = 15;
const WIDTH = 120;

const NOTES = `The grammar of .gcl files. "npm run grammar" generates it from the parser.

NAME is a letter or "_", then letters, digits and "_", and is not a reserved word. NUMBER is decimal digits. STRING
is text on one line between double quotes. Comments are // to the end of the line and /* to */.

Beyond these rules:
- A block has at least one item. The ";" between two items may be left out only beside an assertion.
- In a bracketed alternative the "->" stands either inside the brackets or after them.
- An assignment has as many expressions as targets. Of the relations, only the orderings chain.`;

function show(term: Term): string {
  switch (term.kind) {
    case 'token':
    case 'rule':
      return term.name;
    case 'sequence':
      return term.parts.map((part) => (part.kind === 'choice' ? `(${show(part)})` : show(part))).join(' ');
    case 'choice':
      return term.parts.map(show).join(' | ');
    case 'option':
      return `[${show(term.body)}]`;
    case 'repetition':
      return `{${show(term.body)}}`;
  }
}

function wrapped(text: string, indent: number): string {
  const line = new RegExp(`(.{1,${WIDTH - indent - 2}})(?: |$)`, 'g');
  return text.replace(line, `$1\n${' '.repeat(indent)}`).trimEnd();
}

function showBody(body: Term): string {
  const isTall = body.kind === 'choice' && body.parts.some(({ kind }) => kind === 'sequence');
  const lines = isTall ? body.parts.map(show) : [show(body)];
  return lines.map((line) => wrapped(line, MARGIN + 2)).join(`\n${' '.repeat(MARGIN)}| `);
}

export function ebnf(): string {
  const levels = LEVELS.map(({ binds, operators }) => `  ${binds.padEnd(9)} ${operators.join('  ')}`);
  const spellings = Object.entries(MATHEMATICAL).map(([ascii, others]) => `${ascii}\u00A0${others[0]}`);
  const paragraphs = [
    NOTES,
    `Operators, loosest first:\n${levels.join('\n')}`,
    `Reserved words:\n  ${wrapped(RESERVED_WORDS.join(' '), 2)}`,
    `Other spellings:\n  ${wrapped(spellings.filter((pair) => !pair.startsWith('▯')).join(', '), 2).replaceAll('\u00A0', ' ')}`,
  ];
  const productions = rules().map(({ name, body }) => `${name.padEnd(MARGIN)}= ${showBody(body)} ;`);
  return `(*\n${paragraphs.join('\n\n')}\n*)\n\n${productions.join('\n')}\n`;
}
