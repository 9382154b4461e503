import type { Relation } from '../../ir/relation.js';
import { decided } from '../confirm.js';
import type { Json } from '../itf/document.js';
import { originOf, parseTrace, readRecording, readTraceFile, type Recording } from '../itf/read.js';
import { identify, Judge, withRuntime, type Finding } from '../judge.js';
import { lastState, movesFrom, statesOf, traceStep } from '../moves.js';
import { openSpec, type Spec, type SpecInput } from '../open.js';
import type { PropertyOptions } from '../options.js';
import { NOTHING_FOUND, undecided, type CheckResult, type PropertyResult } from '../result.js';
import { runOn } from '../run.js';
import type { Selection } from '../select.js';
import type { Trace } from '../trace.js';
import { follow, type Position } from './follow.js';
import { explainMismatch } from './mismatch.js';

const CONFORMANCE = { name: 'trace', kind: 'conformance' } as const;

/** Loads the spec with the constants that the trace was made with, where `options` does not say otherwise. */
export function replayFile(
  input: SpecInput,
  traceInput: SpecInput,
  options: PropertyOptions = {},
): Promise<CheckResult> {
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
    const properties = judgeRecording(spec.relation, readRecording(json, spec.relation), selection);
    const { trace } = properties[0];
    const steps = trace?.steps.length ?? 0;
    return { ...NOTHING_FOUND, states: trace ? steps + 1 : 0, transitions: steps, depth: steps, properties };
  });
}

function judgeRecording(relation: Relation, recording: Recording, { safety }: Selection): PropertyResult[] {
  const judge = new Judge(relation, safety);
  const { observations } = recording;
  // Where several runs agree with the trace, it is at fault only if all of them are.
  const clean = follow(judge, recording, true);
  const end = clean?.index === observations.length - 1 ? clean : follow(judge, recording, false);
  const positions: Position[] = [];
  for (let at = end; at; at = at.previous) positions.push(at);
  positions.reverse();
  const traceTo = (count: number): Trace => ({
    relation,
    initial: positions[0].state,
    steps: positions.slice(0, count + 1).flatMap(({ step }) => step ?? []),
  });

  const stray = observations.at((end?.index ?? -1) + 1);
  const trace = end && traceTo(positions.length);
  let conformance: PropertyResult;
  if (trace && !stray) conformance = closeLoop(judge, trace, recording, positions);
  else {
    const observation = stray ?? observations[0];
    const message = end
      ? `no step of the spec leads from state ${end.index} of the trace to state ${end.index + 1}`
      : 'the first state of the trace is no initial state of the spec';
    const notes = explainMismatch(relation, observation, end?.state);
    conformance = {
      ...CONFORMANCE,
      result: 'violated',
      trace,
      reason: message,
      explanation: { message, span: observation.json.span, bindings: [], parts: [], notes },
    };
  }

  const results = withRuntime(safety).flatMap((subject): PropertyResult[] => {
    const about = (finding: Finding): boolean => finding.subject === subject;
    const at = positions.findIndex(({ findings }) => findings.some(about));
    const finding = positions.at(at)?.findings.find(about);
    if (finding) return [decided(subject, { trace: traceTo(at), explanation: finding.explanation })];
    const { name, kind } = identify(subject);
    return stray || kind === 'reachable' ? [] : [{ name, kind, result: 'holds' }];
  });
  return [conformance, ...results];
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
  const broken = steps.at(-1)?.brokeOff;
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
  const message = `no step of the spec leads from the last state of the trace back to state ${loop.to}`;
  const explanation = { message, span: loop.json.span, bindings: [], parts: [], notes: [] };
  return { ...CONFORMANCE, result: 'violated', trace, explanation };
}
