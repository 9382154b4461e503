import type { Span } from '../../core/source.js';
import { group, INFIX_OPERATORS, PREFIX_OPERATORS, type Term } from '../precedence.js';
import { spanning } from '../tokens.js';
import type { Argument, BinaryOperator, Binder, Expression, Place, UnaryOperator } from '../tree.js';
import {
  after,
  around,
  between,
  choice,
  list,
  many,
  node,
  oneOf,
  optional,
  rule,
  sequence,
  when,
} from './combinators.js';
import { label, name, names, number, string } from './names.js';
import type { Gate, Production } from './parser.js';
import { startsProperty } from './recovery.js';

type Suffix = (target: Expression, span: Span) => Expression;

export const ARITHMETIC_OPERATORS = ['+', '-', '*', 'div', 'mod'] as const;

export function missing(span: Span): { kind: 'missing'; span: Span } {
  return { kind: 'missing', span };
}

function operation(
  prefix: Production<{ kind: UnaryOperator; span: Span }>,
  infix: Production<{ kind: BinaryOperator; span: Span }>,
): Production<Expression> {
  const first = sequence([many(prefix), operand], (prefixes, operand): Term => ({ prefixes, operand }));
  const further = sequence([infix, first], (infix, term): Term => ({ infix, ...term }));
  const terms = sequence([first, many(further)], (first, rest) => [first, ...rest]);
  return around(terms, (read, reader) => group(reader.nested(read), (diagnostic) => reader.report(diagnostic)));
}

const prefix = rule('prefix', () => oneOf(PREFIX_OPERATORS));
const infix = rule('infix', () => oneOf(INFIX_OPERATORS));

export const expression: Production<Expression> = rule('expression', () => operation(prefix, infix));
export const arithmetic = rule('arithmetic', () => operation(oneOf(['-', '#']), oneOf(ARITHMETIC_OPERATORS)));
export const expressions = rule('expressions', () => list(expression));

export const binders: Production<Binder[]> = rule('binders', () =>
  list(node([names, 'in', expression], (names, domain) => ({ names, domain }))),
);

const startsBinders: Gate = (reader) => reader.sees(2, 'NAME') && reader.sees(3, 'in', ',');

const binderForm = rule('binderForm', () =>
  choice<Expression>('an expression', [
    node([oneOf(['forall', 'exists', 'count', 'sum']), binders, ':', expression], ({ kind }, binders, body) => ({
      kind: 'quantifier',
      quantifier: kind,
      binders,
      body,
    })),
    node(['reach', name, 'from', expression, ':', expression], (name, from, body) => ({
      kind: 'reach',
      name,
      from,
      body,
    })),
    node(['if', expression, 'then', expression, 'else', expression], (condition, then, otherwise) => ({
      kind: 'conditional',
      condition,
      then,
      else: otherwise,
    })),
  ]),
);

const startsBinderForm: Gate = (reader) => {
  if (reader.sees(1, 'count', 'sum')) return startsBinders(reader);
  return !reader.sees(1, 'reach') || (reader.sees(2, 'NAME') && reader.sees(3, 'from'));
};

export const startsWithNameAndColon: Gate = (reader) => reader.sees(2, ':');
export const caption = optional(
  when(
    startsWithNameAndColon,
    sequence([name, ':'], (name) => name),
  ),
);

const argument: Production<Argument> = rule('argument', () =>
  node([caption, expression], (field, value) => ({ field, value })),
);

const place: Production<Place> = rule('place', () =>
  node([label, optional(after('..', label))], (from, to) => ({ from, to })),
);

/** The members of a set or sequence, or its one member and what `for` starts. */
function members<Clause>(
  clause: Production<Clause>,
): Production<{ members: readonly Expression[]; clause?: Clause } | undefined> {
  const tail = choice<{ rest?: Expression[]; clause?: Clause }>('`,` or `for`', [
    sequence([',', expressions], (rest) => ({ rest })),
    sequence(['for', clause], (clause) => ({ clause })),
  ]);
  return optional(
    sequence([expression, optional(tail)], (first, tail) => ({
      members: [first, ...(tail?.rest ?? [])],
      clause: tail?.clause,
    })),
  );
}

export const selection = sequence([binders, optional(after('where', expression))], (binders, where) => ({
  binders,
  where,
}));

const set = rule<Expression>('set', () =>
  node([between('{', members(selection), '}')], (inside) =>
    inside?.clause
      ? { kind: 'set-comprehension', member: inside.members[0], ...inside.clause }
      : { kind: 'set', members: inside?.members ?? [] },
  ),
);

const sequenceOrArray = rule('sequence', () =>
  choice<Expression>('a sequence', [
    node(['[]'], () => ({ kind: 'sequence', members: [] })),
    node([between('[', members(binders), ']')], (inside) =>
      inside?.clause
        ? { kind: 'array-comprehension', member: inside.members[0], binders: inside.clause }
        : { kind: 'sequence', members: inside?.members ?? [] },
    ),
  ]),
);

const callArguments = sequence([between('(', optional(list(argument)), ')')], (given) => given ?? []);

const atom = rule('atom', () =>
  choice<Expression>('an expression', [
    node([name, optional(callArguments)], (name, given) =>
      given ? { kind: 'call', callee: name, arguments: given } : { kind: 'name', name },
    ),
    node([number], (value) => ({ kind: 'number', value })),
    node([oneOf(['true', 'false'])], ({ kind }) => ({ kind: 'boolean', value: kind === 'true' })),
    node(['none'], () => ({ kind: 'none' })),
    string,
    node([between('(', expression, ')')], (inner) => ({ kind: 'parenthesized', inner })),
    set,
    sequenceOrArray,
  ]),
);

const selector = rule('selector', () =>
  choice<Suffix>('an index or a field', [
    sequence([between('[', expressions, ']')], (indices) => (target, span) => ({
      kind: 'index',
      target,
      indices,
      span,
    })),
    sequence(['.', name], (name) => (target, span) => ({ kind: 'field', target, name, span })),
  ]),
);

const places = choice<{ places: readonly Place[]; braced: boolean }>('a label', [
  sequence([place], (place) => ({ places: [place], braced: false })),
  sequence([between('{', list(place), '}')], (places) => ({ places, braced: true })),
]);

const postfix = rule('postfix', () =>
  choice<Suffix>('a postfix', [
    selector,
    sequence(["'"], () => (target, span) => ({ kind: 'primed', target, span })),
    sequence(['@', places], (where) => (target, span) => ({ kind: 'at', target, ...where, span })),
  ]),
);

function suffixed(head: Production<Expression>, suffix: Production<Suffix>): Production<Expression> {
  return sequence([head, many(node([suffix], (apply) => ({ apply })))], (head, suffixes) =>
    suffixes.reduce((target, { apply, span }) => apply(target, spanning(head.span, span)), head),
  );
}

const operand: Production<Expression> = rule('operand', () =>
  choice(
    'an expression',
    [when(startsBinderForm, binderForm), when((reader) => !startsProperty(reader), suffixed(atom, postfix))],
    missing,
  ),
);

export const target = rule('target', () =>
  suffixed(
    node([name], (name) => ({ kind: 'name', name })),
    selector,
  ),
);
