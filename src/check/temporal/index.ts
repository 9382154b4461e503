import type { Diagnostic } from '../../core/diagnostic.js';
import { environmentOf, evaluate } from '../../core/evaluate.js';
import { LimitExceeded } from '../../core/limits.js';
import { RuntimeError } from '../../core/runtime-error.js';
import { defaultMemory } from '../../engine/memory-budget.js';
import { shortestRunTo } from '../../engine/temporal/behaviours.js';
import { Budget, Stopped } from '../../engine/temporal/budget.js';
import { CheckerFault } from '../faults.js';
import { lastState } from '../moves.js';
import { decide } from './decide.js';
import { explore, type Exploration } from './exploration.js';
import { liftRun } from './lift-run.js';
import type { TemporalProgress, TemporalProperty, TemporalRequest } from './request.js';
import type { IncompleteReason, TemporalOutcome, TemporalResult } from './result.js';
import { warningsAbout } from './warnings.js';

export type * from './request.js';
export type * from './result.js';

const SMALL_GRAPH_BYTES = 2 ** 24;

/** Decides `property` and `bounded` declarations over the stored state graph. */
export async function checkTemporal(request: TemporalRequest): Promise<TemporalOutcome> {
  const { properties, all, memory = defaultMemory(), deadline, signal, onProgress } = request;
  if (properties.length === 0) return { results: [], warnings: [] };
  let progress: Omit<TemporalProgress, 'bytes'> = { states: 0, transitions: 0 };
  const onPause = (): void => onProgress?.({ ...progress, bytes: budget.bytes });
  const budget: Budget = new Budget({ memory: roomWithin(memory), deadline, signal, onPause });
  const exploration = await orReason(
    explore(request, budget, (states, transitions) => (progress = { states, transitions })),
  );
  if (typeof exploration === 'string') {
    return { results: properties.map((property) => incomplete(property, exploration)), warnings: [] };
  }

  const failure = await orReason(failureOfAtom(exploration));
  const runtimeError = typeof failure === 'string' ? undefined : failure;
  const results: TemporalResult[] = [];
  const warnings: Diagnostic[] = [];
  for (const property of properties) {
    if (!all && (runtimeError || results.some(({ verdict }) => verdict === 'violated'))) {
      results.push(incomplete(property, 'skipped'));
      continue;
    }
    progress = { ...progress, property: property.name };
    const result = await verdictOn(exploration, property, request);
    const doubts = await orReason(warningsAbout(exploration, result));
    results.push(result);
    if (typeof doubts !== 'string') warnings.push(...doubts);
  }
  return { results, warnings, runtimeError };
}

/** What the process holds already counts against the limit, but a small graph is never refused for that. */
function roomWithin(memory: number): number {
  return Math.max(memory - process.memoryUsage.rss(), Math.min(memory, SMALL_GRAPH_BYTES));
}

async function verdictOn(
  exploration: Exploration,
  property: TemporalProperty,
  { worstCase }: TemporalRequest,
): Promise<TemporalResult> {
  const result = await orReason(decide(exploration, property, worstCase));
  if (typeof result === 'string') return incomplete(property, result);
  const { gap } = exploration.graph;
  return gap && result.verdict === 'holds' ? incomplete(property, gap) : result;
}

async function failureOfAtom(exploration: Exploration): Promise<TemporalOutcome['runtimeError']> {
  const { graph, atoms, budget } = exploration;
  if (graph.failedAtomAt === undefined) return undefined;
  const trace = liftRun(exploration, await shortestRunTo(graph, graph.failedAtomAt, budget));
  try {
    for (const atom of atoms.all) evaluate(atom, environmentOf(lastState(trace)));
  } catch (error) {
    if (error instanceof RuntimeError) return { error, trace };
    throw error;
  }
  throw new CheckerFault('the interpreter does not confirm a run-time error in a temporal property');
}

function incomplete(property: TemporalProperty, reason: IncompleteReason): TemporalResult {
  return { property, verdict: 'incomplete', reason };
}

async function orReason<T>(work: Promise<T>): Promise<T | IncompleteReason> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Stopped) return error.reason;
    if (error instanceof LimitExceeded) return 'limit';
    throw error;
  }
}
