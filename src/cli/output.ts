import type { Diagnostic } from '../core/diagnostic.js';
import { showDiagnostics } from '../report/diagnostics.js';
import type { Look } from '../report/story.js';
import { styleFor } from '../report/style.js';

let printed = false;

/** Whether anything has gone to standard output, where `--json` allows only one object. */
export function hasPrinted(): boolean {
  return printed;
}

export function print(text: string): void {
  printed = true;
  process.stdout.write(text);
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, null, 2)}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) process.stderr.write(showDiagnostics(diagnostics, styleFor('stderr')));
}

/** Spares the time that Node takes to tidy up. It waits a turn, so that an error in writing is heard first. */
export function exitIfWritten(): void {
  setImmediate(() => {
    if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
  });
}

export function look(): Look {
  return { style: styleFor('stdout'), width: process.stdout.columns || 120 };
}
