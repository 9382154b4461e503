import { syntaxError } from '../lexical-errors.js';
import { MAX_TREE_DEPTH } from '../limits.js';
import type { Action, Declaration, Def, Family, Initial, Procedure, Process, Variable } from '../tree.js';
import { deeperThan } from '../walk.js';
import { after, around, between, choice, node, oneOf, optional, rule, sequence, token } from './combinators.js';
import { binders, expression } from './expressions.js';
import { name, names, string } from './names.js';
import type { Production } from './parser.js';
import { TooDeep, type Reader } from './reader.js';
import { series, startsDeclaration, startsGlobalDeclaration } from './recovery.js';
import { picture, refinement, scenario } from './scenarios.js';
import { block, fairness } from './statements.js';
import { parameters, type, typeDefinition } from './types.js';

const initial = choice<Initial>('`:=`', [
  node(
    [
      ':=',
      choice(
        'an expression',
        [sequence(['any'], () => undefined), expression],
        (span) => ({ kind: 'missing', span }) as const,
      ),
    ],
    (value) => (value ? { kind: 'value', value } : { kind: 'any' }),
  ),
  node([':in', expression], (candidates) => ({ kind: 'in', candidates })),
]);

const variable: Production<Variable> = rule('variable', () =>
  node(['var', names, ':', type, optional(initial)], (names, type, initial) => ({ kind: 'var', names, type, initial })),
);

const def: Production<Def> = rule('def', () =>
  node(
    ['def', name, optional(between('(', parameters, ')')), optional(after(':', type)), '=', expression],
    (name, parameters, type, body) => ({ kind: 'def', name, parameters: parameters ?? [], type, body }),
  ),
);

function skipUntil(reader: Reader, stops: (reader: Reader) => boolean): void {
  while (!reader.sees(1, 'EOF') && !stops(reader)) reader.skip();
}

/** The declarations before a `begin`. */
function locals<T>(declaration: Production<T>): Production<T[]> {
  return series(declaration, {
    description: '`begin`',
    isOver: (reader) => reader.sees(1, 'begin', 'end', 'do', '<<', 'EOF') || startsGlobalDeclaration(reader),
    resynchronize: (reader) => skipUntil(reader, () => reader.sees(1, 'begin', 'end') || startsDeclaration(reader)),
  });
}

const body = around(between('begin', block, 'end'), (read, reader) => ({ body: read(), end: reader.peek(0).span }));

const procedure: Production<Procedure> = rule('procedure', () =>
  node(
    ['procedure', name, between('(', optional(parameters), ')'), locals(variable), body],
    (name, parameters, variables, rest) => ({
      kind: 'procedure',
      name,
      parameters: parameters ?? [],
      variables,
      ...rest,
    }),
  ),
);

const family: Production<Family> = rule('family', () => {
  const index = sequence([name, 'in', expression], (name, domain) => ({ name, domain }));
  return node([name, optional(between('[', index, ']'))], (name, index) => ({ name, index }));
});

const local = choice<Variable | Def | Procedure>('a declaration', [variable, def, procedure]);

const process = rule('process', () =>
  sequence(['process', family, locals(local), body], (family, declarations, rest) => ({
    kind: 'process',
    family,
    declarations,
    ...rest,
  })),
);

const action = rule('action', () =>
  sequence(
    [
      'action',
      name,
      optional(between('(', binders, ')')),
      optional(after('when', expression)),
      node([between('<<', block, '>>')], (body) => ({ body })),
    ],
    (name, binders, when, { body, span }) => ({
      kind: 'action',
      name,
      binders: binders ?? [],
      when,
      brackets: span,
      body,
    }),
  ),
);

type ValueOf<P> = P extends Production<infer T> ? T : never;
const mover = choice<ValueOf<typeof process | typeof action>>('`process` or `action`', [process, action]);

const replaceable = choice<Variable | Def | Procedure | Process | Action>(
  '`var`, `def`, `procedure`, `process` or `action`',
  [local, node([optional(fairness), mover], (fairness, rest) => ({ ...rest, fairness }))],
);

const declaration = rule('declaration', () =>
  choice<Declaration>('a declaration', [
    node(['import', string], (path) => ({ kind: 'import', path })),
    node(['const', name, optional(after(':', type)), '=', expression], (name, type, value) => ({
      kind: 'const',
      name,
      type,
      value,
    })),
    node(['type', name, '=', typeDefinition], (name, definition) => ({ kind: 'type', name, definition })),
    node([optional(token('override')), replaceable], (mark, rest) => ({ ...rest, override: mark !== undefined })),
    node([oneOf(['assume', 'init', 'final', 'constraint']), expression], ({ kind }, condition) => ({
      kind: 'condition',
      keyword: kind,
      condition,
    })),
    node([oneOf(['invariant', 'step', 'reachable', 'property']), name, ':', expression], ({ kind }, name, formula) => ({
      kind: 'property',
      keyword: kind,
      name,
      formula,
    })),
    node(['bounded', name, 'by', family, ':', expression], (name, family, formula) => ({
      kind: 'bounded',
      name,
      family,
      formula,
    })),
    scenario,
    picture,
    refinement,
  ]),
);

function skipDeclaration(reader: Reader): void {
  skipUntil(reader, startsDeclaration);
}

/** Keeps out of the tree what later passes could not walk without overflowing the stack. */
export function withinLimits<T extends object>(production: Production<T>): Production<T | undefined> {
  return around(production, (read, reader) => {
    const start = reader.position;
    reader.startDeclaration();
    try {
      const value = read();
      const deep = reader.position - start > MAX_TREE_DEPTH / 4 ? deeperThan(value, MAX_TREE_DEPTH) : undefined;
      if (deep === undefined) return value;
      const message = `this expression is more than ${MAX_TREE_DEPTH} operators deep`;
      reader.report(syntaxError('too-deep', deep, message, 'split it into several `def`s, or use a quantifier'));
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      skipDeclaration(reader);
    }
    return undefined;
  });
}

export const spec = rule('spec', () =>
  series(withinLimits(declaration), {
    description: 'a declaration',
    isOver: (reader) => reader.sees(1, 'EOF'),
    resynchronize: skipDeclaration,
  }),
);
