import type { Block, Statement } from '../statement.js';
import type { Access, Accesses } from './accesses.js';
import { bit } from './locations.js';

/** A set of variables, one bit for each id. */
export type Variables = bigint;

/** What the paths that lead to some place have written. */
export interface Written {
  /** Overwritten as a whole on all of them. */
  readonly surely: Variables;
  readonly perhaps: Variables;
}

export interface Flow {
  /** What may be read before it is overwritten. */
  readonly needs: Variables;
  /** By the point at which they come to rest. */
  readonly rests: ReadonlyMap<number, Written>;
}

/**
 * Follows the paths through a block. `depthOf` says how many indices of an access lead to the storage that is
 * tracked, such as a member's slot of a family's variable, or `undefined` where the access is to be ignored.
 */
export function flowOf(block: Block, accesses: Accesses, depthOf: (access: Access) => number | undefined): Flow {
  let needs = 0n;
  const rests = new Map<number, Written>();
  const exits = new Map<number, Written | undefined>();
  const select = (all: readonly Access[], test: (access: Access) => boolean): Variables =>
    all.reduce(
      (set, access) => (depthOf(access) !== undefined && test(access) ? set | bit(access.variable.id) : set),
      0n,
    );
  const writes = (all: readonly Access[]): Variables => select(all, ({ mode }) => mode !== 'read');

  const throughBlock = (statements: Block, start: Written): Written | undefined =>
    statements.reduce<Written | undefined>((before, statement) => before && through(statement, before), start);

  const through = (statement: Statement, before: Written): Written | undefined => {
    const own = accesses.ofStatement(statement);
    needs |= select(own, ({ mode }) => mode === 'read') & ~before.surely;
    switch (statement.kind) {
      case 'if':
        return statement.alternatives.map(({ body }) => throughBlock(body, before)).reduce(merge, undefined);
      case 'loop':
      case 'for': {
        // Later rounds have overwritten no less than the first, so one pass is enough.
        const anyRound = { ...before, perhaps: before.perhaps | writes(accesses.ofBlock(statement.body)) };
        throughBlock(statement.body, anyRound);
        return statement.kind === 'for' ? anyRound : undefined;
      }
      case 'scope': {
        const outer = exits.get(statement.label);
        exits.delete(statement.label);
        const after = merge(throughBlock(statement.body, before), exits.get(statement.label));
        exits.set(statement.label, outer);
        return after;
      }
      case 'exit':
        exits.set(statement.label, merge(before, exits.get(statement.label)));
        return undefined;
      case 'rest':
        rests.set(statement.point, merge(before, rests.get(statement.point)) ?? before);
        return undefined;
      default: {
        const whole = select(own, (access) => access.mode === 'write' && access.path.length === depthOf(access));
        return { surely: before.surely | whole, perhaps: before.perhaps | writes(own) };
      }
    }
  };

  throughBlock(block, { surely: 0n, perhaps: 0n });
  return { needs, rests };
}

function merge(a: Written | undefined, b: Written | undefined): Written | undefined {
  return a && b ? { surely: a.surely & b.surely, perhaps: a.perhaps | b.perhaps } : (a ?? b);
}
