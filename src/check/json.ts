import type { Diagnostic } from '../core/diagnostic.js';
import { positionOf, textOf, type Span } from '../core/source.js';
import type { ItfTrace } from './itf/format.js';
import { toItf } from './itf/write.js';
import { oneLine } from './one-line.js';
import type { DiagnosticReport, Location, PropertyReport, Report } from './report-types.js';
import { stepCount, type CheckResult, type PropertyResult } from './result.js';
import type { Trace } from './trace.js';

export function toReport(result: CheckResult): Report {
  const { states, transitions, depth, seconds, reductions, stopped, constrained, missChance, neverTaken } = result;
  return withoutAbsent({
    version: 1,
    result: result.result,
    states,
    transitions,
    depth,
    seconds,
    workers: result.workers,
    reductions,
    stopped,
    constrained: constrained || undefined,
    missChance,
    simulation: result.simulation,
    properties: result.properties.map((property) => propertyReport(property, result)),
    neverTaken: neverTaken?.map(({ kind, span }) => ({ kind, text: oneLine(textOf(span)), ...locationOf(span) })),
    diagnostics: result.diagnostics.map(diagnosticReport),
  });
}

function propertyReport(property: PropertyResult, whole: CheckResult): PropertyReport {
  const { name, kind, result, bound, reason, trace, explanation } = property;
  const { span, ...told } = explanation ?? { span: undefined };
  return withoutAbsent({
    name,
    kind,
    result,
    bound,
    reason,
    steps: trace && stepCount(trace),
    explanation: 'message' in told ? { ...told, ...(span && locationOf(span)) } : undefined,
    trace: trace && itfOf(trace, name, whole),
  });
}

export function itfOf(trace: Trace, property: string, { spec, shown }: CheckResult): ItfTrace {
  const { scenario, constants = {} } = spec?.options ?? {};
  const overridden = Object.keys(constants).length > 0 ? constants : undefined;
  return toItf(
    trace,
    withoutAbsent({ source: spec?.sources[0].path, property, scenario, constants: overridden }),
    shown,
  );
}

export function diagnosticReport({ severity, code, message, span, suggestion }: Diagnostic): DiagnosticReport {
  return withoutAbsent({ severity, code, message, ...(span && locationOf(span)), suggestion });
}

function locationOf(span: Span): Location {
  return { file: span.source.path, ...positionOf(span) };
}

/** So that the library's objects equal the command's JSON. */
export function withoutAbsent<const T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
