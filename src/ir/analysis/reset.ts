import { Set } from 'immutable';
import type { State } from '../../core/evaluate.js';
import type { Expr, Variable } from '../../core/expression.js';
import { firstValue, ordinalOf } from '../../core/value.js';
import type { Agent, Process, Relation } from '../relation.js';
import type { Block, Statement } from '../statement.js';
import type { Accesses } from './accesses.js';
import { branch, constant, implicitAssign, isAmong, localExpr, slotOf } from './build.js';
import type { DeadVariables } from './dead-variables.js';
import type { Variables } from './flow.js';
import { hasBit } from './locations.js';
import { rewrite } from './walk.js';

/** The relation in which a dead variable always has its first value, or `undefined` if that is so already. */
export function withResets(
  relation: Relation,
  found: readonly DeadVariables[],
  accesses: Accesses,
): Relation | undefined {
  const initialised = Set(accesses.ofBlock(relation.initial).map(({ variable }) => variable));
  const atStart = found.flatMap((dead) => initialResets(relation, dead, initialised));
  if (atStart.length === 0 && !found.some(({ stale }) => stale.some((to) => [...to.values()].some(Boolean)))) {
    return undefined;
  }
  const replaced = new Map<Agent, Agent>(found.map((dead) => [dead.process, processWithResets(dead)]));
  return {
    ...relation,
    initial: [...relation.initial, ...atStart],
    agents: relation.agents.map((agent) => replaced.get(agent) ?? agent),
    movers: relation.movers.map((mover) => ({ ...mover, agent: replaced.get(mover.agent) ?? mover.agent })),
  };
}

/** The state of the relation with resets that stands for a state of the original. */
export function resetState(relation: Relation, found: readonly DeadVariables[], state: State): State {
  return relation.movers.reduce((result, { agent, args }) => {
    const entry = found.find(({ process }) => process === agent);
    if (!entry) return result;
    const { location } = entry.process;
    const member = location.type.kind === 'array' ? [ordinalOf(args[0], location.type.index)] : [];
    const point = state.getIn([location.id, ...member]) as number;
    return listed(entry.process, entry.dead[point]).reduce((cleared, { id, type }) => {
      const slot = member.length > 0 && type.kind === 'array' ? type.element : type;
      return cleared.setIn([id, ...member], firstValue(slot));
    }, result);
  }, state);
}

function listed(process: Process, set: Variables): Variable[] {
  return process.variables.map(({ variable }) => variable).filter(({ id }) => hasBit(set, id));
}

function clear(variable: Variable, member?: Expr): Statement {
  const slot = slotOf(variable, member);
  return implicitAssign(slot, constant(firstValue(slot.type), slot.type, slot.span));
}

function processWithResets({ process, stale }: DeadVariables): Process {
  const self = process.parameters.map((parameter) => localExpr(parameter, process.span)).at(0);
  const points = process.points.map((point, from) => {
    const resets = (to: number): Block =>
      listed(process, stale[from].get(to) ?? 0n).map((variable) => clear(variable, self));
    const insert = (statement: Statement): Block => [
      ...(statement.kind === 'rest' ? resets(statement.point) : []),
      statement,
    ];
    return point.step ? { ...point, step: rewrite(point.step, insert) } : point;
  });
  return { ...process, points };
}

function initialResets(relation: Relation, { process, dead }: DeadVariables, initialised: Set<Variable>): Block {
  const { span, location } = process;
  const local = process.parameters.map((parameter) => ({ ...parameter })).at(0);
  const member = local && localExpr(local, span);
  const body = process.variables.flatMap(({ variable }) => {
    const points = dead.flatMap((set, point) => (hasBit(set, variable.id) ? [point] : []));
    if (points.length === 0 || !initialised.has(variable)) return [];
    return [branch(isAmong(slotOf(location, member), points), [clear(variable, member)])];
  });
  if (!local || body.length === 0) return body;
  const members = Set(relation.movers.filter(({ agent }) => agent === process).map(({ args }) => args[0]));
  const domain = constant(members, { kind: 'set', element: local.type }, span);
  return [{ kind: 'for', binder: { local, domain }, body, span }];
}
