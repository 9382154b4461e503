import type { Span } from './source.js';

/** A replacement that an editor can apply as a quick fix. */
export interface Fix {
  readonly span: Span;
  readonly text: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Stable and kebab-case, such as `unknown-name`. Each is listed in docs/errors.md. */
  readonly code: string;
  readonly message: string;
  /** Absent where the fault lies in the command, not in a file. */
  readonly span?: Span;
  readonly suggestion?: string;
  readonly fix?: Fix;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}
