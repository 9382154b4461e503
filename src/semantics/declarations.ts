// Enters the top-level names of a spec, so that each can be used before its declaration.
import type { Declaration, OfKind } from '../syntax/tree.js';
import { declareAction, declareProcess } from './agents.js';
import { constant } from './build.js';
import type { Action, Process } from './checked.js';
import { declareConstant, type ConstantNode, type Override } from './constants.js';
import type { Context } from './context.js';
import { declareDef } from './defs.js';
import { imports, type SpecFile } from './files.js';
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
  files: readonly SpecFile[],
  overrides: ReadonlyMap<string, Override>,
): Declared {
  const declared: Declared = { entries: [], variables: [], agents: [] };
  const constants = constantChains(files);
  for (const node of files.flatMap(({ tree }) => tree.declarations)) {
    if (node.kind === 'const') {
      const chain = constants.get(node);
      if (chain) declared.entries.push(declareConstant(context, chain, overrides.get(node.name.text)));
    } else if (node.kind === 'type') declared.entries.push(...declareType(context, node));
    else if (node.kind === 'def') declared.entries.push(declareDef(context, node));
    else if (node.kind === 'procedure') declared.entries.push(declareProcedure(context, node));
    else if (node.kind === 'var') declared.variables.push(declareVariables(context, node, 'shared'));
    else if (node.kind === 'process') declared.agents.push(declareProcess(context, node));
    else if (node.kind === 'action') declared.agents.push(declareAction(context, node));
  }
  return declared;
}

/** A file may declare again a constant of the files that it imports. Maps the last of each such chain to all of it. */
function constantChains(files: readonly SpecFile[]): Map<ConstantNode, ConstantNode[]> {
  const chains = new Map<ConstantNode, ConstantNode[]>();
  const inForce = new Map<string, { node: ConstantNode; file: SpecFile }[]>();
  for (const file of files) {
    for (const node of file.tree.declarations) {
      if (node.kind !== 'const') continue;
      const earlier = inForce.get(node.name.text) ?? [];
      const overridden = new Set(earlier.filter((other) => imports(file, other.file)));
      chains.set(node, [...[...overridden].flatMap((other) => chains.get(other.node) ?? []), node]);
      overridden.forEach((other) => chains.delete(other.node));
      inForce.set(node.name.text, [...earlier.filter((other) => !overridden.has(other)), { node, file }]);
    }
  }
  return chains;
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
