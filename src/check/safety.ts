import { limitPassedIn } from '../codegen/instance.js';
import type { Diagnostic } from '../core/diagnostic.js';
import { Check } from '../engine/model.js';
import type { Ending, Hit, SearchResult } from '../engine/search.js';
import type { Property } from '../ir/property.js';
import { confirmedResult } from './confirm.js';
import { CheckerFault, noInitialState } from './faults.js';
import { identify, Judge, withRuntime, type Subject } from './judge.js';
import type { Spec } from './open.js';
import { prepareModel, type ModelRequest, type Prepared } from './prepare.js';
import { Reason } from './reasons.js';
import { REDUCTIONS } from './reductions.js';
import { undecided, type PropertyResult } from './result.js';
import type { Findings } from './run.js';
import { runSearch, type Run } from './run-search.js';
import { vacuityWarning } from './vacuity.js';

/** Given what has fired, whether the search may end. */
export type Enough = (fired: readonly Subject[]) => boolean;

export interface SafetyAim {
  /** The states must be counted with no reduction, to the end. */
  readonly count?: boolean;
  /** Whether there will be a trace whose length matters. Where that is known, one search is enough. */
  readonly lengths?: boolean;
}

export interface SafetyOutcome extends Findings {
  readonly ending: Ending;
}

const STOPPED: Readonly<Record<Ending, string | undefined>> = {
  complete: undefined,
  stopped: Reason.firstViolation,
  'max-states': Reason.maxStates,
  'max-depth': Reason.maxDepth,
  timeout: Reason.timeout,
  aborted: Reason.interrupted,
  memory: 'memory ran out',
  disk: 'the disk is full',
};

/** Decides `runtime` and the properties of single states and steps. */
export async function checkSafety(
  spec: Spec,
  properties: readonly Property[],
  run: Run,
  enough: Enough,
  { count, lengths }: SafetyAim,
): Promise<SafetyOutcome> {
  const exact = REDUCTIONS.filter((name) => name !== 'partial order');
  const request: ModelRequest = {
    properties: properties.map(({ name }) => name),
    reductions: run.reduce === false || count ? [] : lengths ? exact : REDUCTIONS,
    watchPremises: true,
    coverage: run.coverage ?? false,
    depthLimited: run.maxDepth !== undefined,
  };
  const first = await searchOnce(spec, request, run, enough);
  const traced = first.properties.filter(({ trace }) => trace).map(({ name }) => name);
  if (!first.reductions.includes('partial order') || traced.length === 0 || lengths === false) return first;

  // Partial order lengthens traces, and may come upon a later violation first.
  const plain = { ...request, reductions: exact, coverage: false };
  const foundAgain: Enough = (fired) =>
    (!run.all && enough(fired)) || traced.every((name) => fired.some((subject) => identify(subject).name === name));
  const second = await searchOnce(spec, plain, { ...run, store: undefined, cluster: undefined }, foundAgain);
  return merged(first, second);
}

/** The first search's verdicts with the second's traces. */
function merged(first: SafetyOutcome, second: SafetyOutcome): SafetyOutcome {
  const properties = first.properties.map((result, i) => {
    if (second.properties[i].trace) return second.properties[i];
    if (!result.explanation) return result;
    if (second.ending === 'stopped') return undecided(result, second.stopped);
    if (second.ending === 'complete') throw new CheckerFault(`only partial order finds a trace for ${result.name}`);
    const note = `There may be a shorter trace: ${second.stopped} in the search for it.`;
    return { ...result, explanation: { ...result.explanation, notes: [...result.explanation.notes, note] } };
  });
  return { ...first, properties };
}

async function searchOnce(spec: Spec, request: ModelRequest, run: Run, enough: Enough): Promise<SafetyOutcome> {
  const prepared = prepareModel(spec.relation, request);
  const { plan, watches, checkOf } = prepared;
  const subjects = withRuntime(prepared.properties);
  const found = await runSearch(spec, request, prepared, run, (hits) =>
    enough(subjects.filter((subject) => hits.has(checkOf(subject)))),
  );
  try {
    const { states, transitions, depth, ending, hits, missChance, workers } = found;
    const stopped = ending === 'stopped' && run.all ? 'the run had found all that it looked for' : STOPPED[ending];
    const doubt = stopped ?? doubtAfterCompletion(found, prepared);
    const judge = new Judge(spec.relation, [...prepared.properties, ...watches.map(({ check }) => check)]);
    const properties: PropertyResult[] = [];
    for (const subject of subjects) {
      const hit = hits.get(checkOf(subject));
      properties.push(
        hit ? await fired(subject, hit, found, prepared, judge) : unfired(subject, doubt, hits.has(Check.cutOff)),
      );
    }
    if (states === 0 && ending === 'complete' && !hits.has(Check.limit) && !properties.some(({ trace }) => trace)) {
      throw noInitialState(hits.has(Check.cutOff));
    }
    const vacuous = watches.filter(({ check }) => !hits.has(checkOf(check)) && doubt === undefined);
    const warnings = vacuous.filter(({ of }) => !hits.has(checkOf(of))).map(vacuityWarning);
    return {
      states,
      transitions,
      depth,
      ending,
      missChance,
      workers,
      properties,
      diagnostics: [...plan.warnings, ...warnings, ...shortageOf(found)],
      reductions: plan.names,
      stopped,
      constrained: hits.has(Check.cutOff),
      neverTaken: request.coverage ? spec.relation.sites.filter((site) => !hits.has(checkOf(site))) : undefined,
    };
  } finally {
    await found.close();
  }
}

async function fired(
  subject: Subject,
  hit: Hit,
  found: SearchResult,
  prepared: Prepared,
  judge: Judge,
): Promise<PropertyResult> {
  const path = hit.state && (await found.pathTo(hit));
  return confirmedResult(judge, prepared, subject, path && { path, onStep: hit.onStep });
}

function unfired(subject: Subject, doubt: string | undefined, cutOff: boolean): PropertyResult {
  const { name, kind } = identify(subject);
  if (doubt !== undefined) return { name, kind, result: 'incomplete', reason: doubt };
  if (kind !== 'reachable') return { name, kind, result: 'holds' };
  if (!cutOff) return { name, kind, result: 'violated', reason: 'no reachable state satisfies it' };
  return { name, kind, result: 'incomplete', reason: 'a witness could lie beyond the constraint' };
}

/** Why a check that did not fire in a complete search may still fail. */
function doubtAfterCompletion({ hits }: SearchResult, { compiled }: Prepared): string | undefined {
  // The error may be in the property itself; if it is in a step, what follows that step is unknown.
  if (hits.has(Check.runtime)) return Reason.runtimeError;
  const hit = hits.get(Check.limit);
  const which = hit && limitPassedIn(compiled.image, hit.state);
  return hit && (which ? `${Reason.limit} (${which})` : Reason.limit);
}

function shortageOf({ shortage }: SearchResult): Diagnostic[] {
  return shortage === undefined ? [] : [{ severity: 'warning', code: 'shortage', message: shortage }];
}
