import { showValue } from '../../core/show-value.js';
import type { Span } from '../../core/source.js';
import { constant } from '../../semantics/build.js';
import type * as checked from '../../semantics/checked.js';
import { hullOf } from '../../semantics/compatibility.js';
import type { Action, Agent, Mover, Process } from '../relation.js';
import type { Block, Statement } from '../statement.js';
import { bindLocal, lowerExpr } from './expressions.js';
import { newFrame, type Lowering } from './lowering.js';
import { membersOf } from './members.js';
import { implicitly, initialise, lowerBody, type Owner } from './statements.js';
import { stepsOf } from './steps.js';
import type { ProcessStorage } from './storage.js';
import { trim, trimBlock } from './trim.js';

export interface LoweredAgent {
  readonly agent: Agent;
  readonly movers: readonly Mover[];
  /** Its part in making the initial states. */
  readonly initial: Block;
}

export function lowerProcess(lowering: Lowering, process: checked.Process): LoweredAgent {
  const { name, span, family } = process.head;
  const storage = lowering.process(process.head);
  const { points, root } = storage.points;
  const owner: Owner = { storage, entries: new Set(), marks: new Map() };
  const frame = newFrame(lowering);
  if (family) bindLocal(frame, family.self, storage.self);

  const setUp = process.variables.flatMap(({ slot, initial }) =>
    initial ? initialise(frame, storage.own(storage.variableFor(slot), slot.span), slot.type, initial, 'block') : [],
  );
  const end: Statement = { kind: 'rest', point: points.length - 1, span: process.end };
  const body = [lowerBody({ ...frame, owner, activation: root, atomic: false, loops: [] }, process.body, span), end];
  const steps = stepsOf(lowering, body, owner.entries);
  const agent: Process = {
    kind: 'process',
    name,
    span,
    parameters: storage.self ? [storage.self] : [],
    fairness: process.fairness ?? 'none',
    location: storage.location,
    variables: [...storage.variables.values()],
    points: points.map((point, index) => ({ name: storage.names[index], span: point.span, step: steps.get(index) })),
    marks: Array.from(owner.marks.values(), (mark) => ({ fairness: mark.fairness, span: mark.span })),
  };
  const movers = family
    ? family.members.map((member) => ({
        name: `${name}[${showValue(member, family.self.type)}]`,
        agent,
        args: [member],
      }))
    : [{ name, agent, args: [] }];
  storage.start = trimBlock(body).code;
  const start = [...setUp, ...preamble(lowering, storage, span)];
  const binder = membersOf(storage, span);
  return { agent, movers, initial: binder ? [{ kind: 'for', binder, body: start, span }] : start };
}

/** What precedes the first resting point, with each `rest` turned into setting the location. */
function preamble(lowering: Lowering, storage: ProcessStorage, span: Span): Block {
  const label = lowering.newLabel();
  const convert = (block: Block): Block =>
    block.flatMap((statement): Statement[] => {
      if (statement.kind === 'if') {
        return [
          { ...statement, alternatives: statement.alternatives.map((it) => ({ ...it, body: convert(it.body) })) },
        ];
      }
      if ('body' in statement) return [{ ...statement, body: convert(statement.body) }];
      if (statement.kind !== 'rest') return [statement];
      const location = storage.own(storage.location, span);
      return [
        implicitly(location, constant(statement.point, location.type, span), span),
        { kind: 'exit', label, span },
      ];
    });
  return trim({ kind: 'scope', label, body: convert(storage.start), span }).code;
}

export function lowerAction(lowering: Lowering, { head, fairness, when, body }: checked.Action): LoweredAgent {
  const { name, span, instances } = head;
  const frame = newFrame(lowering);
  const parameters = head.parameters.map((parameter, i) => {
    const values = instances.map((args) => args[i]);
    return bindLocal(frame, parameter, { ...parameter, type: hullOf(values, parameter.type) });
  });
  const site = lowering.sites.push({ kind: 'action', span }) - 1;
  const guard: Block = when ? [{ kind: 'await', condition: lowerExpr(frame, when), span: when.span }] : [];
  const step = [...guard, ...trim(lowerBody({ ...frame, atomic: true, loops: [] }, body, span)).code];
  const agent: Action = { kind: 'action', name, span, parameters, fairness: fairness ?? 'none', step, site };
  const movers = instances.map((args) => {
    const shown = args.map((arg, i) => showValue(arg, parameters[i].type)).join(', ');
    return { name: args.length > 0 ? `${name}(${shown})` : name, agent, args };
  });
  return { agent, movers, initial: [] };
}
