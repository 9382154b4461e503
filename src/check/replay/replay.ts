import { RuntimeError } from '../../core/runtime-error.js';
import type { Relation } from '../../ir/relation.js';
import { decided } from '../confirm.js';
import type { Json } from '../itf/document.js';
import { originOf, parseTrace, readRecording, readTraceFile, type Recording } from '../itf/read.js';
import { identify, Judge, withRuntime, type Subject } from '../judge.js';
import { temporalResult } from '../liveness.js';
import { endsBroken } from '../moves.js';
import { openSpec, type Spec, type SpecInput } from '../open.js';
import type { PropertyOptions } from '../options.js';
import { NOTHING_FOUND, undecided, type CheckResult, type PropertyResult } from '../result.js';
import { runOn } from '../run.js';
import type { Selection } from '../select.js';
import { judgeTrace } from '../temporal/judge-trace.js';
import type { TemporalProperty } from '../temporal/request.js';
import type { Trace } from '../trace.js';
import { requireInput } from '../validate.js';
import { conformanceOf } from './conformance.js';
import { follow, positionsTo, traceOf } from './follow.js';

/** Loads the spec with the constants that the trace was made with, where `options` does not say otherwise. */
export function replayFile(
  input: SpecInput,
  traceInput: SpecInput,
  options: PropertyOptions = {},
): Promise<CheckResult> {
  requireInput('the trace', traceInput);
  const json = parseTrace(typeof traceInput === 'string' ? readTraceFile(traceInput) : traceInput);
  const origin = options.scenario === undefined ? originOf(json) : {};
  const constants = { ...origin.constants, ...options.constants };
  return replayTrace(openSpec(input, { scenario: options.scenario ?? origin.scenario, constants }), json, options);
}

/**
 * The first property of the result says whether the trace is a run of the spec, and holds as much of that run as
 * there is. The others are judged on this run alone. Throws `InputError` where the file is no trace of this spec.
 */
export function replayTrace(spec: Spec, json: Json, options: PropertyOptions = {}): Promise<CheckResult> {
  return runOn(spec, options, (selection) => {
    const recording = readRecording(json, spec.relation);
    const properties = judgeRecording(spec.relation, recording, selection);
    const { trace } = properties[0];
    const steps = trace?.steps.length ?? 0;
    return {
      ...NOTHING_FOUND,
      states: trace ? steps + 1 : 0,
      transitions: steps,
      depth: steps,
      properties,
      diagnostics: recording.warnings,
    };
  });
}

function judgeRecording(relation: Relation, recording: Recording, { safety, temporal }: Selection): PropertyResult[] {
  const judge = new Judge(relation, safety);
  const last = recording.observations.length - 1;
  // Where several runs agree with the trace, it is at fault only if all of them are.
  const clean = follow(judge, recording, true);
  const positions = positionsTo(clean?.index === last ? clean : follow(judge, recording, false));
  const conformance = conformanceOf(judge, recording, positions);
  const whole = conformance.result === 'holds' ? conformance.trace : undefined;
  const safetyResult = (subject: Subject): PropertyResult[] => {
    for (const [i, { findings }] of positions.entries()) {
      const { explanation } = findings.find((finding) => finding.subject === subject) ?? {};
      if (explanation) return [decided(subject, { trace: traceOf(relation, positions.slice(0, i + 1)), explanation })];
    }
    const { name, kind } = identify(subject);
    return whole && kind !== 'reachable' ? [{ name, kind, result: 'holds' }] : [];
  };
  return [
    conformance,
    ...withRuntime(safety).flatMap(safetyResult),
    ...temporal.flatMap((property) => (whole ? temporalResults(property, whole) : [])),
  ];
}

/** A run that does not refute a temporal property says nothing of it. */
function temporalResults(property: TemporalProperty, trace: Trace): PropertyResult[] {
  if (endsBroken(trace)) return [];
  try {
    const violation = judgeTrace(property, trace);
    return violation ? [temporalResult(violation)] : [];
  } catch (error) {
    if (!(error instanceof RuntimeError)) throw error;
    return [undecided(property, `it cannot be evaluated on this run: ${error.message}`)];
  }
}
