import type { Diagnostic } from '../core/diagnostic.js';
import { LimitExceeded } from '../core/limits.js';
import type { Span } from '../core/source.js';

/** The checker contradicted itself, as when the interpreter rejects a trace. It is never turned into a verdict. */
export class CheckerFault extends Error {}

/** The spec, the command or a file that it names is wrong. The command shows the diagnostics and exits with 2. */
export class InputError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ message }) => message).join('\n'));
  }
}

export function inputError(code: string, message: string, more: { suggestion?: string; span?: Span } = {}): InputError {
  return new InputError([{ severity: 'error', code, message, ...more }]);
}

export function noInitialState(cutOff: boolean): InputError {
  const suggestion = cutOff
    ? 'every candidate fails a "constraint"'
    : 'see whether the "init" conditions contradict each other or the initial values, or a set after ":in" is empty';
  return inputError('no-initial-state', 'the spec has no initial state', { suggestion });
}

/** The limit of the checker that an evaluation has passed, as a clause. Any other error is thrown again. */
export function limitPassed(error: unknown): string {
  if (error instanceof LimitExceeded) return error.message;
  if (error instanceof RangeError && error.message.includes('call stack')) return 'an evaluation nests too deeply';
  throw error;
}

const FILE_PROBLEMS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EEXIST: 'it exists already',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

/** Runs a file operation, and turns the system's refusal into a message. */
export function withFile<T>(verb: 'read' | 'write', path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw inputError(`cannot-${verb}`, `cannot ${verb} ${path}: ${FILE_PROBLEMS[code] ?? message}`);
  }
}
