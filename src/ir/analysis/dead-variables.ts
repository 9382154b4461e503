import type { Expr } from '../../core/expression.js';
import { hasFirstValue } from '../../core/type.js';
import type { Process, Relation } from '../relation.js';
import type { Access, Accesses } from './accesses.js';
import { flowOf, type Flow, type Variables } from './flow.js';
import { isLocal } from './keys.js';
import { bit, hasBit } from './locations.js';
import { stepsOf } from './walk.js';

/** What one process has no more use for. Both lists are indexed by resting point. */
export interface DeadVariables {
  readonly process: Process;
  readonly dead: readonly Variables[];
  /** For each point that a step from here may reach, the dead variables that may not have their first value. */
  readonly stale: readonly ReadonlyMap<number, Variables>[];
}

/**
 * A process's variable is dead at a resting point if nothing reads it before it is next overwritten.
 * With `keepChanges`, forgetting the dead values never makes a step that changes the state look like one that does not.
 */
export function findDeadVariables(
  relation: Relation,
  accesses: Accesses,
  observed: readonly Expr[],
  keepChanges: boolean,
): DeadVariables[] {
  const fromOutside = [
    ...accesses.ofAll(observed),
    ...relation.agents.flatMap((agent) =>
      stepsOf(agent)
        .flatMap((step) => accesses.ofBlock(step))
        .filter((access) => agent.kind === 'action' || !isOwn(access, agent, accesses)),
    ),
  ];
  return accesses.processes.map((process) => {
    const watched = fromOutside.filter(({ variable }) => accesses.ownerOf(variable) === process);
    const flows = stepsOf(process).map((step) =>
      flowOf(step, accesses, (access) => (isOwn(access, process, accesses) ? process.parameters.length : undefined)),
    );
    const needed = flows.map(({ needs, rests }, point) =>
      watched.reduce(
        (set, { variable, at }) => (hasBit(at, point) ? set | bit(variable.id) : set),
        // A step to another point changes the location, so only one that comes back can seem to change nothing.
        needs | (keepChanges ? (rests.get(point)?.perhaps ?? 0n) : 0n),
      ),
    );
    const dead = propagate(flows, needed).map((live, point) => resettableAt(process, point) & ~live);
    const stale = flows.map(
      ({ rests }, from) =>
        new Map(
          [...rests].map(([to, { perhaps }]) => [to, dead[to] & (perhaps | (inScopeAt(process, from) & ~dead[from]))]),
        ),
    );
    return { process, dead, stale };
  });
}

/** Whether a step of the process touches its own copy of one of its variables. */
function isOwn({ variable, path }: Access, process: Process, accesses: Accesses): boolean {
  return accesses.ownerOf(variable) === process && process.parameters.every((self) => isLocal(path[0], self));
}

function propagate(flows: readonly Flow[], needed: readonly Variables[]): Variables[] {
  const live = [...needed];
  for (let changed = true; changed;) {
    changed = false;
    for (let from = flows.length - 1; from >= 0; from--) {
      const before = live[from];
      for (const [to, { surely }] of flows[from].rests) live[from] |= live[to] & ~surely;
      changed ||= live[from] !== before;
    }
  }
  return live;
}

/** A variable that is out of scope has its first value already. */
function inScopeAt({ variables }: Process, point: number): Variables {
  return variables.reduce(
    (set, { variable, scope }) => (scope?.includes(point) === false ? set : set | bit(variable.id)),
    0n,
  );
}

/** Leaves out those whose first value would single out a member of a symmetric type. */
function resettableAt(process: Process, point: number): Variables {
  return process.variables.reduce(
    (set, { variable }) => (hasFirstValue(variable.type) ? set : set & ~bit(variable.id)),
    inScopeAt(process, point),
  );
}
