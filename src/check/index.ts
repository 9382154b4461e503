// The library. What is exported here is a promise; docs/library.md describes it.
import { checkSpec } from './check.js';
import { InputError } from './faults.js';
import { inductSpec } from './induct/induct.js';
import { diagnosticReport, toReport } from './json.js';
import { openSpec } from './open.js';
import type {
  Axes,
  CheckOptions,
  PropertyOptions,
  SimulateOptions,
  InductOptions,
  SweepOptions,
  TestOptions,
} from './options.js';
import { replayFile } from './replay/replay.js';
import type { Report, SweepReport, TestReport } from './report-types.js';
import { orErrorResult } from './result.js';
import { simulateSpec } from './simulation/simulate.js';
import { findScenarios, runSuite } from './suite.js';
import { sweepSpec } from './sweep.js';

export type { ItfState, ItfTrace, ItfValue } from './itf/format.js';
export type {
  Axes,
  CheckOptions,
  InductOptions,
  Progress,
  SimulateOptions,
  SweepOptions,
  TestOptions,
} from './options.js';
export type {
  DiagnosticReport,
  PropertyKind,
  PropertyReport,
  Report,
  ScenarioReport,
  SweepReport,
  SweepRow,
  TestReport,
  Verdict,
} from './report-types.js';

/** A file's path; or its text, with the path that messages and imports go by. */
export type Input = string | { readonly path: string; readonly text: string };

export type ReplayOptions = PropertyOptions;

/** Decides the properties of a spec. Like all here, it reports bad input as `result: 'error'`, and does not reject. */
export async function check(spec: Input, options: CheckOptions = {}): Promise<Report> {
  return toReport(await orErrorResult(() => checkSpec(openSpec(spec, options), options)));
}

/** Decides whether the invariants are together inductive. */
export async function induct(spec: Input, options: InductOptions = {}): Promise<Report> {
  return toReport(await orErrorResult(() => inductSpec(openSpec(spec, options), options)));
}

/** Looks for a violation in random runs. */
export async function simulate(spec: Input, options: SimulateOptions = {}): Promise<Report> {
  return toReport(await orErrorResult(() => simulateSpec(openSpec(spec, options), options)));
}

/** Checks that a trace in the Informal Trace Format is a run of the spec, and that no property fails on it. */
export async function replay(spec: Input, trace: Input, options: ReplayOptions = {}): Promise<Report> {
  return toReport(await orErrorResult(() => replayFile(spec, trace, options)));
}

/** Runs the scenarios of files, and of the files under folders. */
export async function test(paths: readonly string[], options: TestOptions = {}): Promise<TestReport> {
  return runSuite(findScenarios(paths, options.scenarios), options);
}

/** Checks a spec for each combination of the values in `axes`. */
export async function sweep(spec: Input, axes: Axes, options: SweepOptions = {}): Promise<SweepReport> {
  try {
    return await sweepSpec(spec, axes, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      version: 1,
      result: 'error',
      rows: [],
      firstFailures: [],
      diagnostics: error.diagnostics.map(diagnosticReport),
    };
  }
}
