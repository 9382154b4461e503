import { inThisThread, resultsOf, type Executor } from './executor.js';
import { InputError, inputError } from './faults.js';
import { withoutAbsent } from './json.js';
import { loadSpec, textsOf, type SpecInput } from './open.js';
import type { Axes, SweepOptions } from './options.js';
import type { PropertyReport, SweepReport, SweepRow } from './report-types.js';
import { worstResult } from './result.js';
import { taskOptions } from './tasks.js';

export const MAX_ROWS = 10_000;

/** Decides every property for each combination of values. Those that an `assume` rules out are rows, but no errors. */
export async function sweepSpec(input: SpecInput, axes: Axes, options: SweepOptions = {}): Promise<SweepReport> {
  const { scenario, signal, onRow } = options;
  const points = gridOf(axes);
  const constantsAt = (point: SweepRow['constants']): SweepRow['constants'] => ({
    ...textsOf(options.constants),
    ...point,
  });
  const { sources, relation, diagnostics } = loadSpec(input, { scenario, constants: constantsAt(points[0]) });
  const loads = (point: SweepRow['constants']): boolean =>
    loadSpec(input, { scenario, constants: constantsAt(point) }).relation !== undefined;
  if (!relation && !points.some(loads)) throw new InputError(diagnostics);

  const tasks = points.map((point) => {
    const spec = { sources, scenario, constants: constantsAt(point) };
    return { kind: 'check', spec, options: { ...taskOptions(options), all: true } } as const;
  });
  const rows: SweepRow[] = [];
  for await (const report of resultsOf(await executorFor(options), tasks, signal)) {
    const row = { constants: points[rows.length], ...report, properties: report.properties.map(withoutTrace) };
    rows.push(row);
    onRow?.(row);
  }
  const results = rows.filter((row) => !isRuledOut(row)).map(({ result }) => result);
  if (rows.length < points.length) results.push('incomplete');
  return { version: 1, result: worstResult(results), rows, firstFailures: firstFailures(rows), diagnostics: [] };
}

async function executorFor({ signal, onProgress, cluster, onNotice }: SweepOptions): Promise<Executor> {
  if (cluster === undefined) return inThisThread({ signal, onProgress });
  return (await import('./cluster.js')).clusterExecutor(cluster, onNotice);
}

export function isRuledOut({ result, diagnostics }: SweepRow): boolean {
  return result === 'error' && diagnostics.some(({ code }) => code === 'assumption-failed');
}

/** Smallest first: by how far the values are along their axes in all, and then by the earlier axes. */
function gridOf(axes: Axes): SweepRow['constants'][] {
  const entries = Object.entries(axes);
  const single = entries.find(([, values]) => !Array.isArray(values));
  if (single) throw inputError('bad-option', `the values of ${single[0]} must be an array`);
  const size = entries.reduce((product, [, values]) => product * values.length, 1);
  if (size === 0) throw inputError('bad-option', 'a constant to sweep has no values');
  if (size > MAX_ROWS) throw inputError('bad-option', `a sweep may have ${MAX_ROWS} rows, and this one has ${size}`);
  const total = (indices: readonly number[]): number => indices.reduce((sum, index) => sum + index, 0);
  return entries
    .reduce<number[][]>((rows, [, values]) => rows.flatMap((row) => values.map((_, i) => [...row, i])), [[]])
    .sort((a, b) => total(a) - total(b))
    .map((indices) => Object.fromEntries(entries.map(([name, values], axis) => [name, String(values[indices[axis]])])));
}

function withoutTrace(property: PropertyReport): PropertyReport {
  return withoutAbsent({ ...property, trace: undefined });
}

function firstFailures(rows: readonly SweepRow[]): SweepReport['firstFailures'] {
  const first = new Map<string, SweepRow['constants']>();
  for (const { constants, properties } of rows) {
    for (const { name, result } of properties) {
      if (result === 'violated' && !first.has(name)) first.set(name, constants);
    }
  }
  return Array.from(first, ([name, constants]) => ({ name, constants }));
}
