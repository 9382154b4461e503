// Enters the top-level names of a spec, so that each can be used before its declaration.
import type { Declaration, OfKind } from '../syntax/tree.js';
import { declareAction, declareProcess } from './agents.js';
import { constant } from './build.js';
import type { Action, Process } from './checked.js';
import { declareConstant, type Override } from './constants.js';
import type { Context } from './context.js';
import { declareDef } from './defs.js';
import type { InForce } from './overriding.js';
import { REPORTED } from './problems.js';
import { declareProcedure } from './procedures.js';
import { declare, type Entry } from './scope.js';
import { defineType } from './types.js';
import { declareVariables, type VariableGroup } from './variables.js';

export interface Declared {
  /** Constants, types, defs and procedures. */
  readonly entries: Entry[];
  readonly variables: VariableGroup[];
  readonly agents: (() => Process | Action)[];
}

export function declareAll(
  context: Context,
  { declarations, constants }: InForce,
  overrides: ReadonlyMap<string, Override>,
): Declared {
  const declared: Declared = { entries: [], variables: [], agents: [] };
  for (const node of declarations) {
    if (node.kind === 'const') {
      declared.entries.push(declareConstant(context, constants.get(node) ?? [node], overrides.get(node.name.text)));
    } else if (node.kind === 'type') declareType(context, node).forEach((entry) => declared.entries.push(entry));
    else if (node.kind === 'def') declared.entries.push(declareDef(context, node));
    else if (node.kind === 'procedure') declared.entries.push(declareProcedure(context, node));
    else if (node.kind === 'var') declared.variables.push(declareVariables(context, node, 'shared'));
    else if (node.kind === 'process') declared.agents.push(declareProcess(context, node));
    else if (node.kind === 'action') declared.agents.push(declareAction(context, node));
  }
  return declared;
}

function declareType(context: Context, { name, definition }: OfKind<Declaration, 'type'>): Entry[] {
  const entry = declare(context, name, 'type', () => ({ kind: 'type', type: defineType(context, name, definition) }));
  const values = (definition.kind === 'enum' ? definition.values : []).map((value, ordinal) =>
    declare(context, value, 'enum-value', () => {
      const meaning = entry.meaning();
      if (meaning.kind !== 'type') throw REPORTED;
      return { kind: 'constant', expr: constant(ordinal, meaning.type, value.span) };
    }),
  );
  return [entry, ...values];
}
