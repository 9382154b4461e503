import type { DiagnosticReport } from '../check/report-types.js';
import type { CheckResult } from '../check/result.js';
import type { Style } from './style.js';
import { printable } from './text.js';

type Result = CheckResult['result'];

const MARKS: Readonly<Record<Result, string>> = { holds: '✓', violated: '✗', incomplete: '?', error: '!' };

export function paintFor(result: Result, style: Style): Style {
  return { holds: style.green, violated: style.red, incomplete: style.yellow, error: style.red }[result];
}

export function markFor(result: Result, style: Style): string {
  return paintFor(result, style)(MARKS[result]);
}

/** `N = 2, CAS = true`. */
export function constantsText(constants: Readonly<Record<string, string>>): string {
  return Object.entries(constants)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** On one line, for a table. */
export function diagnosticText({ severity, message, file, line, column }: DiagnosticReport): string {
  return printable(`${severity}: ${file === undefined ? '' : `${file}:${line}:${column}: `}${message}`);
}
