import type { Command } from 'commander';
import type { TestOptions } from '../../check/options.js';
import type { ScenarioReport } from '../../check/report-types.js';
import { findScenarios, runSuite } from '../../check/suite.js';
import { scenarioText, suiteSummary } from '../../report/suite.js';
import { printable, widest } from '../../report/text.js';
import { attended } from '../attend.js';
import { EXIT } from '../exit.js';
import { names, withSearchFlags } from '../flags.js';
import { look, print, printDiagnostics, printJson } from '../output.js';

interface Flags extends TestOptions {
  readonly scenario?: readonly string[];
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<paths...>', '.gcl files, or folders to search for them')
    .option('--scenario <A,B>', 'run only the scenarios with these names', names)
    .option('--json', 'print one JSON object in place of the report');
  withSearchFlags(command).action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const start = Date.now();
  const suite = findScenarios(paths, flags.scenario);
  const { style } = look();
  const nameWidth = widest(suite.scenarios.map(({ scenario = '' }) => scenario));
  let file: string | undefined;
  const told = new Set<string>();
  const tell = (scenario: ScenarioReport): void => {
    if (scenario.file !== file) print(`${style.bold(printable(scenario.file))}\n`);
    file = scenario.file;
    const diagnostics = scenario.diagnostics.filter(
      (each) => each.severity === 'error' || !told.has(JSON.stringify(each)),
    );
    for (const each of diagnostics) told.add(JSON.stringify(each));
    print(scenarioText({ ...scenario, diagnostics }, style, nameWidth));
  };
  const report = await attended((attendance, clear) => {
    const onScenario = (scenario: ScenarioReport): void => {
      clear();
      if (!flags.json) tell(scenario);
    };
    return runSuite(suite, { ...flags, ...attendance, onScenario });
  });
  process.exitCode = EXIT[report.result];
  if (flags.json) return printJson(report);
  printDiagnostics(suite.errors);
  if (suite.scenarios.length > 0)
    print(suiteSummary(report, suite.scenarios.length, (Date.now() - start) / 1000, style));
}
