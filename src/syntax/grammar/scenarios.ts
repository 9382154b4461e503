// The declarations that say how a spec is to be run, drawn and compared.
import type { Declaration, Figure, FigureShape, Mapping, Name, Outcome } from '../tree.js';
import { after, between, choice, list, many, node, oneOf, optional, rule, sequence, token } from './combinators.js';
import { expression, selection } from './expressions.js';
import { label, name, number, string } from './names.js';
import type { Production } from './parser.js';

type Verdict = { kind: 'holds'; within?: number } | { kind: 'violated'; after?: number } | { kind: 'incomplete' };

const verdict = choice<Verdict>('`holds`, `violated` or `incomplete`', [
  sequence(['holds', optional(after('within', number))], (within) => ({ kind: 'holds', within })),
  sequence(
    ['violated', optional(sequence(['after', number, oneOf(['steps', 'step'])], (steps) => steps))],
    (after) => ({
      kind: 'violated',
      after,
    }),
  ),
  sequence(['incomplete'], () => ({ kind: 'incomplete' })),
]);

const outcome = rule('outcome', () =>
  choice<Outcome>("a property's name or a number of states", [
    node([name, verdict], (name, verdict) => ({ ...verdict, name })),
    node([number, oneOf(['states', 'state'])], (count) => ({ kind: 'states', count })),
  ]),
);

const setting = rule('setting', () => node([name, '=', expression], (name, value) => ({ name, value })));

export const scenario = rule<Declaration>('scenario', () =>
  node(
    ['scenario', name, optional(after('with', list(setting))), optional(after('expect', list(outcome)))],
    (name, settings, outcomes) => ({ kind: 'scenario', name, settings: settings ?? [], outcomes: outcomes ?? [] }),
  ),
);

const shape = choice<FigureShape>('a figure', [
  sequence(['node', expression], (node) => ({ kind: 'node', node })),
  sequence(['edge', expression, '->', expression], (from, to) => ({ kind: 'edge', from, to })),
  sequence(['mark', expression, 'at', expression], (mark, at) => ({ kind: 'mark', mark, at })),
]);

const attribute = rule('attribute', () =>
  node([oneOf(['label', 'colour', 'style']), expression], ({ kind }, value) => ({ key: kind, value })),
);

const figure: Production<Figure> = rule('figure', () =>
  node([shape, many(attribute), optional(after('for', selection))], (shape, attributes, each) => ({
    ...shape,
    attributes,
    binders: [],
    ...each,
  })),
);

export const picture = rule<Declaration>('picture', () => {
  const figures = many(sequence([figure, optional(token(';'))], (figure) => figure));
  const inside = sequence([name, figures], (name, figures) => ({ name, figures }));
  return node([between('picture', inside, 'end')], (inside) => ({ kind: 'picture', ...inside }));
});

const part = choice<{ variable?: Name; label?: Name }>('`.` or `@`', [
  sequence(['.', name], (variable) => ({ variable })),
  sequence(['@', label], (label) => ({ label })),
]);

const mapping: Production<Mapping> = rule('mapping', () =>
  node([name, optional(between('[', name, ']')), optional(part), '=', expression], (name, index, part, value) => ({
    name,
    index,
    ...part,
    value,
  })),
);

export const refinement = rule<Declaration>('refinement', () =>
  node(['refines', name, ':', string, optional(after('with', list(mapping)))], (name, path, mappings) => ({
    kind: 'refines',
    name,
    path,
    mappings: mappings ?? [],
  })),
);
