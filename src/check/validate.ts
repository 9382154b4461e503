import { inputError } from './faults.js';
import type { CheckOptions, SimulateOptions } from './options.js';

const MOST = Number.MAX_SAFE_INTEGER;
const WHOLE_NUMBERS = {
  workers: [1, 256],
  maxStates: [1, MOST],
  maxDepth: [0, MOST],
  memory: [1, MOST],
  seed: [0, 2 ** 32 - 1],
  runs: [1, MOST],
} as const;

/** Throws `InputError` for options that make no sense. A NaN would otherwise pass for "no limit". */
export function validate(options: CheckOptions & SimulateOptions): void {
  for (const [name, [least, most]] of Object.entries(WHOLE_NUMBERS)) {
    const value = options[name as keyof typeof WHOLE_NUMBERS];
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) continue;
    throw inputError('bad-option', `${name} must be a whole number from ${least} to ${most}`);
  }
  requireStrings('only', options.only);
  requireStrings('show', options.show);
  if (options.timeout !== undefined && !(options.timeout > 0)) {
    throw inputError('bad-option', 'timeout must be a positive number of seconds');
  }
  if (options.resume && options.store === undefined) {
    throw inputError('bad-option', 'there is nothing to resume from', { suggestion: 'name the folder with --store' });
  }
}

/** The library's callers may have no compiler to tell them. Throws `InputError`. */
export function requireInput(name: string, input: unknown): void {
  const { path, text } = (input ?? {}) as Record<string, unknown>;
  if (typeof input === 'string' || (typeof path === 'string' && typeof text === 'string')) return;
  throw inputError('bad-option', `${name} must be a path, or an object with the strings path and text`);
}

/** Throws `InputError` unless `list` is absent or an array of strings. */
export function requireStrings(name: string, list: unknown): void {
  if (list === undefined || (Array.isArray(list) && list.every((item) => typeof item === 'string'))) return;
  throw inputError('bad-option', `${name} must be an array of strings`);
}
