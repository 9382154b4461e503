import type { Diagnostic } from '../core/diagnostic.js';
import { showDiagnostics } from '../report/diagnostics.js';
import { styleFor } from '../report/style.js';

export function print(text: string): void {
  process.stdout.write(text);
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, null, 2)}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) process.stderr.write(showDiagnostics(diagnostics, styleFor('stderr')));
}
