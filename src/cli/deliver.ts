import type { Command } from 'commander';
import { writeFileSync } from 'node:fs';
import type { Diagnostic } from '../core/diagnostic.js';
import { withFile } from '../check/faults.js';
import { itfOf, toReport } from '../check/json.js';
import { counterexamples, type CheckResult } from '../check/result.js';
import { terminalReport, type Detail } from '../report/terminal.js';
import { assertWritable } from './destination.js';
import { EXIT } from './exit.js';
import { repeated } from './flags.js';
import { look, print, printDiagnostics, printJson } from './output.js';

/** What `withDeliveryFlags` adds to a command's options. */
export interface DeliveryFlags extends Detail {
  readonly json?: boolean;
  readonly itf?: string;
  readonly html?: string;
  readonly show?: readonly string[];
}

export function withDeliveryFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--show <expr>', 'add the value of an expression to each step of a trace (repeatable)', repeated)
    .option('--witness', 'also show the runs that meet a "reachable" or attain a bound')
    .option('--json', 'print one JSON object in place of the report')
    .option('--itf <file>', 'save the first trace in the Informal Trace Format')
    .option('--html <file>', 'save the verdicts and traces as one page');
}

/** Fails before the work is done rather than after. */
export function assertDeliverable({ itf, html }: DeliveryFlags, inputs: readonly string[]): void {
  for (const path of [itf, html]) if (path !== undefined) assertWritable(path, inputs);
}

/** Saves the files that were asked for, prints the result even if that fails, and sets the exit code. */
export async function deliver(result: CheckResult, flags: DeliveryFlags, report = terminalReport): Promise<void> {
  try {
    if (result.result !== 'error') await saveFiles(result, flags);
  } finally {
    process.exitCode = EXIT[result.result];
    const diagnostics = [...result.diagnostics, ...itfWarnings(result, flags)];
    if (flags.json) printJson(toReport({ ...result, diagnostics }));
    else printDiagnostics(diagnostics);
    if (!flags.json && result.result !== 'error') print(report(result, look(), flags));
  }
}

async function saveFiles(result: CheckResult, { itf, html }: DeliveryFlags): Promise<void> {
  const saved = firstTraced(result);
  if (itf !== undefined && saved?.trace)
    save(itf, `${JSON.stringify(itfOf(saved.trace, saved.name, result), null, 2)}\n`);
  if (html !== undefined) save(html, (await import('../report/html.js')).htmlReport(result));
}

export function save(path: string, text: string): void {
  withFile('write', path, () => writeFileSync(path, text));
}

/** A counterexample, or else a witness. */
function firstTraced(result: CheckResult): CheckResult['properties'][number] | undefined {
  return counterexamples(result).at(0) ?? result.properties.find(({ trace }) => trace);
}

function itfWarnings(result: CheckResult, { itf }: DeliveryFlags): Diagnostic[] {
  if (itf === undefined || result.result === 'error' || firstTraced(result)) return [];
  return [{ severity: 'warning', code: 'no-trace', message: `there is no trace, so ${itf} was not written` }];
}
