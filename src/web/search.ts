import { Set as ValueSet } from 'immutable';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Judge } from '../check/judge.js';
import { movesFrom, traceStep } from '../check/moves.js';
import type { TraceStep } from '../check/trace.js';
import { environmentOf, holds, type State } from '../core/evaluate.js';
import type { Expr } from '../core/expression.js';
import { RuntimeError } from '../core/runtime-error.js';

/** The interpreter's states are large. `gcl check` is the tool for more. */
const MAX_SEARCHED = 500_000;
/** How long the search may keep the server from answering. */
const SLICE_MILLISECONDS = 25;

export type SearchResult = { readonly searched: number } & (
  | { readonly kind: 'found'; readonly steps: readonly TraceStep[] }
  | { readonly kind: 'unreachable' | 'stopped' | 'too-large' }
);

interface Visit {
  readonly state: State;
  readonly previous?: Visit;
}

/** Breadth first, for the fewest steps, but at least one, to a state where `condition` is true. */
export async function searchFrom(
  judge: Judge,
  start: State,
  condition: Expr,
  signal: AbortSignal,
  onProgress: (searched: number) => void,
): Promise<SearchResult> {
  const seen = ValueSet([start]).asMutable();
  const queue: Visit[] = [{ state: start }];
  let sliceEnd = Date.now() + SLICE_MILLISECONDS;
  for (const visit of queue) {
    for (const { outcome } of movesFrom(judge.relation, visit.state)) {
      if (Date.now() > sliceEnd) {
        onProgress(queue.length);
        await nextTurn();
        if (signal.aborted) return { kind: 'stopped', searched: queue.length };
        sliceEnd = Date.now() + SLICE_MILLISECONDS;
      }
      const { kind, state } = outcome;
      const fresh = !seen.has(state);
      if (kind !== 'step' || !(fresh || state.equals(start))) continue;
      const next = { state, previous: visit };
      if (isTrue(condition, state)) return { kind: 'found', steps: stepsTo(next, judge), searched: queue.length };
      seen.add(state);
      if (fresh && judge.admits(state)) queue.push(next);
    }
    if (queue.length > MAX_SEARCHED) return { kind: 'too-large', searched: queue.length };
  }
  return { kind: 'unreachable', searched: queue.length };
}

/** A condition such as `a[i] = 0` may have no value in states on the way, which are then not the goal. */
function isTrue(condition: Expr, state: State): boolean {
  try {
    return holds(condition, environmentOf(state));
  } catch (error) {
    if (error instanceof RuntimeError) return false;
    throw error;
  }
}

function stepsTo(end: Visit, { relation }: Judge): TraceStep[] {
  const steps: TraceStep[] = [];
  for (let visit = end; visit.previous; visit = visit.previous) {
    const [before, after] = [visit.previous.state, visit.state];
    const move = [...movesFrom(relation, before)].find(
      ({ outcome }) => outcome.kind === 'step' && outcome.state.equals(after),
    );
    if (move) steps.push(traceStep(before, move.mover, move.outcome));
  }
  return steps.reverse();
}
