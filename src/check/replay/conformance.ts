import type { Json } from '../itf/document.js';
import type { Recording } from '../itf/read.js';
import type { Judge } from '../judge.js';
import { endsBroken, lastState, movesFrom, statesOf, traceStep } from '../moves.js';
import { undecided, type PropertyResult } from '../result.js';
import type { Trace } from '../trace.js';
import { traceOf, type Position } from './follow.js';
import { explainMismatch } from './mismatch.js';

const CONFORMANCE = { name: 'trace', kind: 'conformance' } as const;

/** Whether the recording is a run of the spec, given the longest run that agrees with it. */
export function conformanceOf(judge: Judge, recording: Recording, positions: readonly Position[]): PropertyResult {
  const { relation } = judge;
  const { observations } = recording;
  const end = positions.at(-1);
  if (!end) {
    const message = 'the first state of the trace is no initial state of the spec';
    return refuted(message, observations[0].json, undefined, explainMismatch(relation, observations[0]));
  }
  const trace = traceOf(relation, positions);
  const stray = observations.at(end.index + 1);
  if (!stray) return closeLoop(judge, trace, recording, positions);
  const message = `no step of the spec leads from state ${end.index} of the trace to state ${end.index + 1}`;
  return refuted(message, stray.json, trace, explainMismatch(relation, stray, end.state));
}

function refuted(message: string, { span }: Json, trace?: Trace, notes: string[] = []): PropertyResult {
  return { ...CONFORMANCE, result: 'violated', trace, explanation: { message, span, bindings: [], parts: [], notes } };
}

function closeLoop(
  judge: Judge,
  trace: Trace,
  { loop, partial }: Recording,
  positions: readonly Position[],
): PropertyResult {
  const conforms = (run: Trace): PropertyResult => ({ ...CONFORMANCE, result: 'holds', trace: run });
  if (!loop) return conforms(trace);
  const { steps } = trace;
  const entry = positions.findIndex(({ index }) => index === loop.to);
  const to = positions.slice(0, entry + 1).filter(({ step }) => step).length;
  const [last, target] = [lastState(trace), statesOf(trace)[to]];
  const broken = endsBroken(trace);
  if (!broken && !loop.mover && last.equals(target)) {
    // Either it stutters, or it lists the loop's first state again at the end, as Apalache does.
    if (to === steps.length) return conforms({ ...trace, loop: { to } });
    return conforms({ ...trace, steps: steps.slice(0, -1), loop: { to, step: steps.at(-1) } });
  }
  for (const { mover, outcome } of broken ? [] : movesFrom(judge.relation, last, judge.checked)) {
    if (outcome.kind !== 'step' || !outcome.state.equals(target) || (loop.mover ?? mover) !== mover) continue;
    return conforms({ ...trace, loop: { to, step: traceStep(last, mover, outcome) } });
  }
  if (partial)
    return { ...undecided(CONFORMANCE, 'its loop cannot be closed without the variables it leaves out'), trace };
  return refuted(
    `no step of the spec leads from the last state of the trace back to state ${loop.to}`,
    loop.json,
    trace,
  );
}
