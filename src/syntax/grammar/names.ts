import type { Token } from '../tokens.js';
import type { Name, StringLiteral } from '../tree.js';
import { choice, list, node, rule, sequence, token } from './combinators.js';
import type { Production } from './parser.js';

function nameOf({ value, span }: Token): Name {
  return { text: value, span };
}

export const name = sequence([token('NAME', 'a name')], nameOf);
export const names = rule('names', () => list(name));
export const label = rule('label', () => choice('a label', [name, sequence([token('NUMBER')], nameOf)]));
export const number = sequence([token('NUMBER', 'a number')], ({ value }) => Number(value));
export const string: Production<StringLiteral> = node([token('STRING', 'a string')], ({ value }) => ({
  kind: 'string',
  value,
}));
