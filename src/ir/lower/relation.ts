import type { Set } from 'immutable';
import type { Expr, Variable } from '../../core/expression.js';
import { cardinality, range } from '../../core/type.js';
import type { Value } from '../../core/value.js';
import { counted } from '../../core/wording.js';
import { read } from '../../semantics/build.js';
import type { CheckedSpec } from '../../semantics/checked.js';
import { MAX_INITIAL_CHOICES, MAX_STATE_BITS } from '../../semantics/limits.js';
import { checkEach, type Problems } from '../../semantics/problems.js';
import { bitsOf } from '../../semantics/types.js';
import type { Relation } from '../relation.js';
import type { Block, Statement } from '../statement.js';
import { lowerAction, lowerProcess } from './agents.js';
import { lowerExpr } from './expressions.js';
import { newFrame, type Lowering } from './lowering.js';
import { deadlockProperty, lowerPicture, lowerProperty } from './properties.js';
import { initialise } from './statements.js';
import { numberVariables, ProcessStorage } from './storage.js';
import { trimBlock } from './trim.js';

/** Lowers a spec that has no errors. Its refinements are left out. */
export function lowerSpec(lowering: Lowering, spec: CheckedSpec): Relation {
  const { storage, context } = lowering;
  const frame = newFrame(lowering);
  const shared = spec.variables.map(({ slot }) => storage.make(slot.name, slot.type, slot.span));
  spec.variables.forEach(({ slot }, i) => storage.shared.set(slot, shared[i]));
  for (const agent of spec.agents) {
    if (agent.kind !== 'process') continue;
    const own = new ProcessStorage(agent, storage, context.problems);
    lowering.processes.set(agent.head, own);
    agent.variables.forEach(({ slot }) => lowering.owners.set(slot, own));
  }

  const lowered = spec.agents.map((it) =>
    it.kind === 'process' ? lowerProcess(lowering, it) : lowerAction(lowering, it),
  );
  const agents = lowered.map(({ agent }) => agent);
  const movers = lowered.flatMap((agent) => agent.movers);
  const variables = shared.concat(
    agents.flatMap((agent) =>
      agent.kind === 'process' ? [agent.location, ...agent.variables.map((it) => it.variable)] : [],
    ),
  );
  requireNarrow(variables, context.problems);
  const scratch = [...storage.scratch.values()];
  numberVariables([...variables, ...scratch]);

  const { code: initial } = trimBlock([
    ...spec.variables.flatMap(({ slot, initial: value }, i) =>
      value ? initialise(frame, read(shared[i], slot.span), slot.type, value, 'block') : [],
    ),
    ...lowered.flatMap((agent) => agent.initial),
    ...spec.conditions.init.map((it): Statement => ({ kind: 'await', condition: lowerExpr(frame, it), span: it.span })),
  ]);
  requireFewChoices(initial, context.problems);
  const properties = checkEach(spec.properties, (property) => lowerProperty(lowering, property, movers)).flat();
  return {
    variables,
    scratch,
    initial,
    agents,
    movers,
    constraints: spec.conditions.constraint.map((condition) => lowerExpr(frame, condition)),
    properties: [...properties, deadlockProperty(lowering, spec, movers)],
    sites: lowering.sites,
    pictures: spec.pictures.map((picture) => lowerPicture(lowering, picture)),
  };
}

function requireNarrow(variables: readonly Variable[], problems: Problems): void {
  let bits = 0;
  for (const { name, type, span } of variables) {
    bits += bitsOf(type);
    if (bits > MAX_STATE_BITS) {
      problems.fail('state-too-wide', `with ${name}, a state needs more than ${counted(MAX_STATE_BITS, 'bit')}`, span);
    }
  }
}

/** Counts the choices that are certain to be made; one that depends on another counts as a single choice. */
function requireFewChoices(initial: Block, problems: Problems): void {
  const choicesIn = (block: Block): number =>
    block.reduce((product, statement) => {
      const total = product * choicesOf(statement);
      if (total <= MAX_INITIAL_CHOICES) return total;
      const message = `with this, there are over ${counted(MAX_INITIAL_CHOICES, 'combination')} of initial values`;
      const suggestion = 'init only filters them: narrow the choice itself, as with :in';
      return problems.fail('too-many-initial-states', message, statement.span, { suggestion });
    }, 1);
  const choicesOf = (statement: Statement): number => {
    if (statement.kind === 'for') return choicesIn(statement.body) ** sizeOf(statement.binder.domain);
    if (statement.kind !== 'choose' || statement.where) return 1;
    return statement.binders.reduce((product, { domain }) => product * sizeOf(domain), 1);
  };
  choicesIn(initial);
}

function sizeOf(set: Expr): number {
  if (set.kind === 'all') return cardinality(set.of);
  if (set.kind === 'constant') return (set.value as Set<Value>).size;
  if (set.kind !== 'binary' || set.operator !== '..' || set.left.kind !== 'constant' || set.right.kind !== 'constant')
    return 1;
  return cardinality(range(set.left.value as number, set.right.value as number));
}
