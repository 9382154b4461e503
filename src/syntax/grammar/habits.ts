import type { Diagnostic } from '../../core/diagnostic.js';
import { syntaxError } from '../lexical-errors.js';
import type { Reader } from './reader.js';

export function habitAt(reader: Reader, expected: string): Diagnostic | undefined {
  if (expected !== '`:=`' || !reader.sees(1, '=')) return undefined;
  const { span } = reader.peek();
  return syntaxError('foreign-syntax', span, '`=` compares', 'write `:=` for assignment', { span, text: ':=' });
}
