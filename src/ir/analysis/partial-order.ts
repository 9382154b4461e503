import { Map as ValueMap } from 'immutable';
import type { Expr, Variable } from '../../core/expression.js';
import type { Mover, Process, Relation } from '../relation.js';
import type { Access, Accesses } from './accesses.js';
import { overlap, valueOfKey, type Cell } from './keys.js';
import { bit, hasBit } from './locations.js';
import { stepsOf, targetsOf } from './walk.js';

/** An access whose keys are evaluated for the mover that makes it. */
interface Touch {
  readonly access: Access;
  readonly cell: Cell;
  /** Absent for a property or a constraint. */
  readonly mover?: Mover;
}

/** Past this many movers, the analysis, which is quadratic, is not worth its time. */
const MAX_MOVERS = 2000;

/**
 * The resting points from which a process may as well move at once: its step commutes with every step of every other
 * mover, and changes nothing that is observed. They form no cycle, so nobody else is put off for ever.
 */
export function findEagerPoints(
  relation: Relation,
  accesses: Accesses,
  observed: readonly Expr[],
): Map<Process, Set<number>> {
  const { movers } = relation;
  if (movers.length < 2 || movers.length > MAX_MOVERS || accesses.processes.length === 0) return new Map();
  const byStep = new Map(relation.agents.map((agent) => [agent, stepsOf(agent).map((step) => accesses.ofBlock(step))]));
  const touches = new Map(
    movers.map((mover) => [mover, (byStep.get(mover.agent) ?? []).map((all) => all.map((one) => touchOf(one, mover)))]),
  );
  const byVariable = new Map<Variable, Touch[]>(relation.variables.map((variable) => [variable, []]));
  for (const touch of [
    ...accesses.ofAll(observed).map((access) => touchOf(access)),
    ...[...touches.values()].flat(2),
  ]) {
    byVariable.get(touch.access.variable)?.push(touch);
  }

  const isIndependent = (process: Process, mover: Mover, from: number, targets: readonly number[]): boolean => {
    const others = (variable: Variable, cell: Cell): Access[] =>
      (byVariable.get(variable) ?? [])
        .filter((touch) => touch.mover !== mover && overlap(touch.cell, cell))
        .map(({ access }) => access);
    const visited = targets.reduce((points, to) => points | bit(to), bit(from));
    const seesMove = ({ tests }: Access): boolean =>
      tests === undefined || targets.some((to) => hasBit(tests, to) !== hasBit(tests, from));
    const conflicts = ({ access: { variable, mode }, cell }: Touch): boolean => {
      // Every step writes a location, though no statement says so.
      if (accesses.processes.some(({ location }) => location === variable)) return true;
      // A read that is confined to other points cannot happen while the owner makes this step.
      const isMine = accesses.ownerOf(variable) === process && mode !== 'read';
      return others(variable, cell).some((other) =>
        other.mode === 'read' ? mode !== 'read' && (!isMine || (other.at & visited) !== 0n) : true,
      );
    };
    return !others(process.location, mover.args).some(seesMove) && !touches.get(mover)?.[from].some(conflicts);
  };

  const entries = accesses.processes.map((process): [Process, Set<number>] => {
    const members = movers.filter(({ agent }) => agent === process);
    const targets = stepsOf(process).map(targetsOf);
    const candidates = [...targets.keys()].filter(
      (from) =>
        targets[from].length > 0 && members.every((mover) => isIndependent(process, mover, from, targets[from])),
    );
    return [process, withoutCycles(candidates, targets)];
  });
  return new Map(entries.filter(([, points]) => points.size > 0));
}

function touchOf(access: Access, mover?: Mover): Touch {
  const locals = ValueMap(mover?.agent.parameters.map((parameter, i) => [parameter, mover.args[i]]));
  return { access, mover, cell: access.path.map((key) => valueOfKey(key, locals)) };
}

/** Drops each point that has a step back to one on the current path of a depth-first search. */
function withoutCycles(candidates: readonly number[], targets: readonly (readonly number[])[]): Set<number> {
  const kept = new Set(candidates);
  const status = new Map<number, 'open' | 'closed'>();
  const pending = candidates.toReversed();
  for (let point = pending.at(-1); point !== undefined; point = pending.at(-1)) {
    if (status.has(point)) {
      status.set(point, 'closed');
      pending.pop();
      continue;
    }
    status.set(point, 'open');
    if (targets[point].some((to) => kept.has(to) && status.get(to) === 'open')) kept.delete(point);
    else pending.push(...targets[point].filter((to) => kept.has(to) && !status.has(to)));
  }
  return kept;
}
