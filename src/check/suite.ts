import { availableParallelism } from 'node:os';
import type { Diagnostic } from '../core/diagnostic.js';
import { inThisThread, onThreads, resultsOf } from './executor.js';
import { CheckerFault, InputError, inputError } from './faults.js';
import { diagnosticReport } from './json.js';
import { loadSpec } from './open.js';
import type { TestOptions } from './options.js';
import type { PortableSpec } from './portable.js';
import type { ScenarioReport, TestReport } from './report-types.js';
import { worstResult } from './result.js';
import { specFiles } from './spec-files.js';
import { taskOptions } from './tasks.js';
import { requireStrings } from './validate.js';

/** The scenarios under some paths, and the errors of the files that have errors. */
export interface Suite {
  readonly scenarios: readonly PortableSpec[];
  readonly errors: readonly Diagnostic[];
}

export function findScenarios(paths: readonly string[], only?: readonly string[]): Suite {
  const scenarios: PortableSpec[] = [];
  const errors: Diagnostic[] = [];
  const collecting = (find: () => void): void => {
    try {
      find();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(...error.diagnostics);
    }
  };
  collecting(() => {
    requireStrings('paths', paths ?? null);
    requireStrings('scenarios', only);
  });
  if (errors.length > 0) return { scenarios, errors };
  const files = new Set<string>();
  for (const path of paths) collecting(() => specFiles(path).forEach((file) => files.add(file)));
  for (const file of files) collecting(() => scenarios.push(...scenariosOf(file)));

  const chosen = scenarios.filter(({ scenario = '' }) => !only || only.includes(scenario));
  const missing = only?.find((name) => !chosen.some(({ scenario }) => scenario === name));
  if (errors.length === 0 && (chosen.length === 0 || missing !== undefined)) {
    const message = `there is no scenario${missing === undefined ? '' : ` named ${missing}`} in ${paths.join(', ')}`;
    const suggestion = 'declare one, as in: scenario Small with N = 2 expect Safe holds';
    errors.push(...inputError('no-scenario', message, missing === undefined ? { suggestion } : {}).diagnostics);
  }
  return { scenarios: chosen, errors };
}

/** A file's errors are reported once, not for each scenario. One that only some constants cause is the scenario's. */
function scenariosOf(file: string): PortableSpec[] {
  const { relation, scenarios, sources, diagnostics } = loadSpec(file);
  const loadsUnder = (scenario: string): boolean => loadSpec(file, { scenario }).relation !== undefined;
  if (!relation && !scenarios.some(({ name }) => loadsUnder(name))) throw new InputError(diagnostics);
  return scenarios.map(({ name }) => ({ sources, scenario: name }));
}

/** Runs the scenarios side by side, one to a thread. The last few may use more, as the others will be ending. */
export async function runSuite({ scenarios, errors }: Suite, options: TestOptions = {}): Promise<TestReport> {
  const { signal, onProgress, onScenario, workers = availableParallelism() } = options;
  const tasks = scenarios.map((spec, i) => {
    const own = i < scenarios.length - workers ? 1 : workers;
    return { kind: 'scenario', spec, options: { ...taskOptions(options), workers: own } } as const;
  });
  const parallel = workers > 1 && tasks.length > workers;
  const executor = parallel ? onThreads(workers, Infinity) : inThisThread({ signal, onProgress });
  const reports: ScenarioReport[] = [];
  try {
    for await (const report of resultsOf(executor, tasks, signal)) {
      onScenario?.(report);
      reports.push(report);
    }
  } catch (cause) {
    const { scenario, sources } = scenarios[Math.min(reports.length, scenarios.length - 1)];
    throw new CheckerFault(`in scenario ${scenario} of ${sources[0].path}: ${(cause as Error).message}`, { cause });
  }
  const results = reports.map(({ result }) => result);
  if (errors.length > 0) results.push('error');
  if (reports.length < tasks.length) results.push('incomplete');
  return { version: 1, result: worstResult(results), scenarios: reports, diagnostics: errors.map(diagnosticReport) };
}
