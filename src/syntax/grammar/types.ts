import type { Parameters, TypeDefinition, TypeExpression } from '../tree.js';
import { around, between, choice, list, node, optional, rule, sequence, token, when } from './combinators.js';
import { arithmetic, ARITHMETIC_OPERATORS, expression, missing } from './expressions.js';
import { name, names } from './names.js';
import type { Gate, Production } from './parser.js';
import type { Reader } from './reader.js';
import { startsGlobalDeclaration } from './recovery.js';

/** Whether the token at a distance goes on with the lower bound of a range. */
function continuesBound(reader: Reader, distance: number): boolean {
  return reader.sees(distance, '..', '(', '[', '.', ...ARITHMETIC_OPERATORS);
}

/** The distance of the token after the brackets that open at `distance`. No type holds a `var`, so that ends the search too. */
function pastBrackets(reader: Reader, distance: number): number {
  let depth = 0;
  do {
    if (reader.sees(distance, '(', '[')) depth++;
    if (reader.sees(distance, ')', ']')) depth--;
    distance++;
  } while (depth > 0 && !reader.sees(distance, 'var', 'EOF') && !startsGlobalDeclaration(reader, distance));
  return distance;
}

const takesBrackets: Gate = (reader) => reader.sees(2, '[') && !continuesBound(reader, pastBrackets(reader, 2));

const simpleType = rule('simpleType', () =>
  choice<TypeExpression>('a type', [
    when(
      (reader) => !continuesBound(reader, 2),
      node([name], (name) => ({ kind: 'named', name })),
    ),
    when((reader) => !continuesBound(reader, pastBrackets(reader, 1)), between('(', type, ')')),
    node([arithmetic, '..', arithmetic], (low, high) => ({ kind: 'range', low, high })),
  ]),
);

const anyType = (): Production<TypeExpression> =>
  choice<TypeExpression>(
    'a type',
    [
      when(
        takesBrackets,
        node(['array', between('[', list(type), ']'), 'of', type], (indices, element) => ({
          kind: 'array',
          indices,
          element,
        })),
      ),
      when(
        (reader) => reader.sees(2, 'of'),
        node(['set', 'of', type], (element) => ({ kind: 'set', element })),
      ),
      when(
        takesBrackets,
        node(['seq', between('[', expression, ']'), 'of', type], (capacity, element) => ({
          kind: 'seq',
          capacity,
          element,
        })),
      ),
      around(
        sequence([simpleType, optional(token('?'))], (inner, mark) => ({ inner, mark })),
        (read, reader) => {
          const start = reader.position;
          const { inner, mark } = read();
          return mark ? { kind: 'optional', inner, span: reader.spanFrom(start) } : inner;
        },
      ),
    ],
    missing,
  );

export const type: Production<TypeExpression> = rule('type', () =>
  around(anyType(), (read, reader) => reader.nested(read)),
);

export const parameters: Production<Parameters[]> = rule('parameters', () =>
  list(
    node([optional(token('var')), names, ':', type], (mark, names, type) => ({
      byReference: mark !== undefined,
      names,
      type,
    })),
  ),
);

const startsSize: Gate = (reader) =>
  reader.sees(2, 'NAME', 'NUMBER', '(', '#', 'if') && !startsGlobalDeclaration(reader, 2);
const startsFields: Gate = (reader) => reader.sees(2, 'NAME') && reader.sees(3, ':', ',');

export const typeDefinition = rule('typeDefinition', () =>
  choice<TypeDefinition>(
    'a type',
    [
      when(
        (reader) => reader.sees(2, '{'),
        node(['enum', between('{', names, '}')], (values) => ({ kind: 'enum', values })),
      ),
      when(
        startsSize,
        node(['symmetric', expression], (size) => ({ kind: 'symmetric', size })),
      ),
      when(
        startsFields,
        node([between('record', parameters, 'end')], (fields) => ({ kind: 'record', fields })),
      ),
      type,
    ],
    missing,
  ),
);
