import { syntaxError } from '../lexical-errors.js';
import { spanning } from '../tokens.js';
import type { Alternative, Block, Expression, Fairness, Item, Statement } from '../tree.js';
import {
  after,
  around,
  between,
  choice,
  many,
  node,
  oneOf,
  optional,
  rule,
  sequence,
  token,
  when,
} from './combinators.js';
import { missingSemicolon } from './errors.js';
import { caption, expression, expressions, missing, selection, startsWithNameAndColon, target } from './expressions.js';
import { label, name } from './names.js';
import type { Gate, Production } from './parser.js';
import type { Reader } from './reader.js';
import { endsBlock, series, skipTo } from './recovery.js';

export const fairness: Production<Fairness> = rule('fairness', () =>
  sequence([optional(token('strong')), 'fair'], (strong) => (strong ? 'strong' : 'weak')),
);

function skipStatement(reader: Reader): void {
  skipTo(reader, ';');
  if (reader.sees(1, ';')) reader.skip();
}

function startsAssertion(reader: Reader): boolean {
  let distance = 1;
  while (reader.sees(distance, 'NAME', 'NUMBER') && reader.sees(distance + 1, ':')) distance += 2;
  return reader.sees(distance, '{');
}

/** Reports a `;` that is absent where it must be. */
function checkSeparated(reader: Reader): void {
  if (endsBlock(reader) || startsAssertion(reader)) return;
  const startsStatement =
    reader.sees(1, '<<', 'skip', 'await', 'assert', 'if', 'do', 'for', 'let', 'choose', 'goto', 'return') ||
    (reader.sees(1, 'NAME', 'NUMBER') && reader.sees(2, ':', ':=', ':in', ',', '[', '.', '('));
  if (startsStatement && !reader.isRecovering) return reader.stumble(() => missingSemicolon(reader));
  reader.expected('`;`');
  skipStatement(reader);
}

const semicolon = optional(token(';'));

const separatedItem = (): Production<Item> =>
  around(
    sequence([item, semicolon], (item, separator) => ({ item, separator })),
    (read, reader) => {
      const { item, separator } = read();
      if (separator === undefined && item.statement.kind !== 'assertion') checkSeparated(reader);
      return item;
    },
  );

const items = rule('block', () =>
  around(
    series(separatedItem(), { description: 'a statement', isOver: endsBlock, resynchronize: skipStatement }),
    (read, reader): Block => {
      const empty = reader.spanFrom(reader.position);
      const items = reader.nested(read);
      return { items, span: items.length > 0 ? spanning(items[0].span, items[items.length - 1].span) : empty };
    },
  ),
);

export const block: Production<Block> = around(items, (read, reader) => {
  if (endsBlock(reader)) reader.expected('a statement');
  return read();
});

/** After an error in a guard, reading resumes at its arrow. */
function reachArrow(reader: Reader): void {
  if (reader.sees(1, '->')) return;
  reader.expected('`->`');
  if (!reader.peek().startsLine) skipTo(reader, '->', ';');
}

const guard = around(expression, (read, reader) => {
  reader.phraseStart = reader.position;
  const value = read();
  if (!reader.sees(1, '>>')) reachArrow(reader);
  return value;
});

const bracketedAlternative = (): Production<Alternative> => {
  const brackets = node(
    [
      between(
        '<<',
        sequence([guard, optional(after('->', block))], (guard, body) => ({ guard, body })),
        '>>',
      ),
    ],
    (inside) => ({ ...inside }),
  );
  // Whether the brackets held an arrow decides what follows them.
  let heldBody = false;
  const head = around(brackets, (read, reader) => {
    const value = read();
    heldBody = value.body !== undefined;
    if (!heldBody) reachArrow(reader);
    if (heldBody && !reader.sees(1, ';')) checkSeparated(reader);
    return value;
  });
  const tail = choice<Block>('`->`', [
    when(() => !heldBody, after('->', block)),
    sequence([semicolon, items], (_, rest) => rest),
  ]);
  const continues: Gate = (reader) => !endsBlock(reader) && reader.sees(1, '->') !== heldBody;
  return node([optional(fairness), head, optional(when(continues, tail))], (fairness, { guard, body, span }, rest) => {
    const common = { fairness, brackets: span, guard };
    if (body) return { kind: 'atomic', ...common, body, rest: rest?.items.length ? rest : undefined };
    return { kind: 'atomic-guard', ...common, body: rest ?? { items: [], span: { ...span, start: span.end } } };
  });
};

const startsBracketed: Gate = (reader) =>
  reader.sees(1, '<<') || reader.sees(2, '<<') || (reader.sees(1, 'strong') && reader.sees(2, 'fair'));

const alternative = rule('alternative', () =>
  choice<Alternative>(
    'a guard',
    [
      when(startsBracketed, bracketedAlternative()),
      node(['else', '->', block], (body) => ({ kind: 'else', body })),
      node([guard, '->', block], (guard, body) => ({ kind: 'plain', guard, body })),
    ],
    (span) => ({ kind: 'plain', guard: missing(span), body: { items: [], span }, span }),
  ),
);

const alternatives = rule('alternatives', () =>
  sequence([alternative, many(sequence([oneOf(['[]', '▯']), alternative], (_, next) => next))], (first, rest) => [
    first,
    ...rest,
  ]),
);

type Assignment =
  { kind: 'assign'; more: Expression[]; values: Expression[] } | { kind: 'assign-in'; candidates: Expression };

const assignment = rule('assignment', () => {
  const tail = choice<Assignment>('`:=`', [
    sequence([many(after(',', target)), ':=', expressions], (more, values) => ({ kind: 'assign', more, values })),
    sequence([':in', expression], (candidates) => ({ kind: 'assign-in', candidates })),
  ]);
  return around(
    node([target, tail], (target, tail) => ({ target, tail })),
    (read, reader): Statement => {
      const { target, tail, span } = read();
      if (tail.kind === 'assign-in') return { ...tail, target, span };
      const targets = [target, ...tail.more];
      if (targets.length !== tail.values.length && !reader.isRecovering) {
        const message = `this assignment has ${targets.length} on the left and ${tail.values.length} on the right`;
        reader.report(
          syntaxError(
            'assignment-count',
            span,
            message,
            'give one value for each variable; separate statements with `;`',
          ),
        );
      }
      return { kind: 'assign', targets, values: targets.map((_, index) => tail.values[index] ?? missing(span)), span };
    },
  );
});

const assertion = rule<Statement>('assertion', () =>
  node(
    [
      between(
        '{',
        sequence([caption, expression], (name, condition) => ({ name, condition })),
        '}',
      ),
    ],
    (inside) => ({ kind: 'assertion', ...inside }),
  ),
);

const statement: Production<Statement> = rule('statement', () =>
  choice<Statement>('a statement', [
    node(['skip'], () => ({ kind: 'skip' })),
    when(
      (reader) => reader.sees(2, '('),
      node([name, between('(', optional(expressions), ')')], (callee, given) => ({
        kind: 'call',
        callee,
        arguments: given ?? [],
      })),
    ),
    assignment,
    node([between('<<', block, '>>')], (body) => ({ kind: 'atomic', body })),
    node([oneOf(['await', 'assert']), expression], ({ kind }, condition) => ({ kind, condition })),
    node([between('if', alternatives, 'fi')], (alternatives) => ({ kind: 'if', alternatives })),
    node([between('do', alternatives, 'od')], (alternatives) => ({ kind: 'do', alternatives })),
    node(['for', name, 'in', expression, between('do', block, 'od')], (name, domain, body) => ({
      kind: 'for',
      name,
      domain,
      body,
    })),
    node(['let', name, '=', expression], (name, value) => ({ kind: 'let', name, value })),
    node(['choose', selection], (chosen) => ({ kind: 'choose', ...chosen })),
    node(['goto', label], (label) => ({ kind: 'goto', label })),
    node(['return'], () => ({ kind: 'return' })),
    assertion,
  ]),
);

const item: Production<Item> = rule('item', () =>
  node(
    [
      many(
        when(
          startsWithNameAndColon,
          sequence([label, ':'], (name) => name),
        ),
      ),
      statement,
    ],
    (labels, statement) => ({ labels, statement }),
  ),
);
