import type { ScenarioReport, TestReport } from '../check/report-types.js';
import { counted, grouped } from '../core/wording.js';
import type { Style } from './style.js';
import { duration, padded, printable, shellWord } from './text.js';
import { diagnosticText, markFor, paintFor } from './verdicts.js';

export function scenarioText(report: ScenarioReport, style: Style, nameWidth: number): string {
  const { name, result, states, seconds, failures, diagnostics } = report;
  const figures = style.dim(`${counted(states, 'state').padStart(18)}  ${duration(seconds).padStart(7)}`);
  const lines = [
    `  ${markFor(result, style)} ${padded(name, nameWidth)}${figures}`,
    ...failures.map((failure) => `      ${paintFor(result, style)(printable(failure))}`),
    ...diagnostics.map(
      (each) => `      ${(each.severity === 'error' ? style.red : style.yellow)(diagnosticText(each))}`,
    ),
  ];
  return `${lines.join('\n')}\n`;
}

/** `expected` is the number of scenarios found, of which an interrupt may have left some unrun. */
export function suiteSummary(report: TestReport, expected: number, seconds: number, style: Style): string {
  const { result, scenarios, diagnostics } = report;
  const failed = scenarios.filter((scenario) => scenario.result !== 'holds');
  const undecided = failed.filter((scenario) => scenario.result === 'incomplete').length;
  const counts = [
    [failed.length - undecided, 'failed'],
    [undecided, 'undecided'],
    [expected - scenarios.length, 'not run'],
  ] as const;
  const parts = [
    `${counted(scenarios.length - failed.length, 'scenario')} passed`,
    ...counts.filter(([count]) => count > 0).map(([count, what]) => `${grouped(count)} ${what}`),
    ...(diagnostics.some(({ severity }) => severity === 'error') ? ['some files have errors'] : []),
  ];
  const commands = failed.map(
    ({ file, name }) => `  gcl check ${shellWord(printable(file))} --scenario ${name} --all\n`,
  );
  const advice = failed.length > 0 ? `To see why:\n${commands.join('')}\n` : '';
  return `\n${advice}${paintFor(result, style).bold(parts.join(', '))}, ${duration(seconds)}\n`;
}
