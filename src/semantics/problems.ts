import { hasErrors, type Diagnostic } from '../core/diagnostic.js';
import type { Span } from '../core/source.js';
import { closest } from '../syntax/closest.js';
import { MAX_ERRORS } from './limits.js';

export type Advice = Pick<Diagnostic, 'suggestion' | 'fix'>;

/** Thrown past whatever depends on something whose error is already reported, so that one fault gives one message. */
export const REPORTED = new Error('the error has been reported');

/** The result of `check`, or undefined if it gave up. */
export function attempt<T>(check: () => T): T | undefined {
  try {
    return check();
  } catch (error) {
    if (error !== REPORTED) throw error;
    return undefined;
  }
}

/** Checks every item before giving up on any, so that independent faults are all reported. */
export function checkEach<Item, T extends object>(items: readonly Item[], check: (item: Item, i: number) => T): T[] {
  const results = items.map((item, i) => attempt(() => check(item, i))).filter((result) => result !== undefined);
  if (results.length < items.length) throw REPORTED;
  return results;
}

export class Problems {
  private readonly found = new Map<string, Diagnostic>();

  report(code: string, message: string, span: Span | undefined, advice: Advice = {}): void {
    this.add({ severity: 'error', code, message, ...(span && { span }), ...advice });
  }

  /** Reports an error and gives up on the construct. */
  fail(code: string, message: string, span: Span | undefined, advice?: Advice): never {
    this.report(code, message, span, advice);
    throw REPORTED;
  }

  warn(code: string, message: string, span: Span, advice: Advice = {}): void {
    this.add({ severity: 'warning', code, message, span, ...advice });
  }

  add(diagnostic: Diagnostic): void {
    const { span, message, severity } = diagnostic;
    // Warnings have their own allowance, so that they cannot crowd out the error that stops a run.
    const room = severity === 'error' ? MAX_ERRORS : MAX_ERRORS / 2;
    if (this.found.size < room) this.found.set(`${span?.source.path}:${span?.start}:${message}`, diagnostic);
  }

  get hasErrors(): boolean {
    return hasErrors([...this.found.values()]);
  }

  /** Gives up if any error has been reported. */
  stopOnError(): void {
    if (this.hasErrors) throw REPORTED;
  }

  /** Proposes the candidate that `name` is most likely a misspelling of. */
  didYouMean(name: { readonly text: string; readonly span?: Span }, candidates: Iterable<string>): Advice {
    const text = this.found.size < MAX_ERRORS ? closest(name.text, candidates) : undefined;
    if (text === undefined) return {};
    return { suggestion: `did you mean ${text}?`, ...(name.span && { fix: { span: name.span, text } }) };
  }

  /** Removes and returns what has been found, in source order within each file. */
  take(): Diagnostic[] {
    const diagnostics = [...this.found.values()];
    this.found.clear();
    const files = [...new Set(diagnostics.map(({ span }) => span?.source))];
    const fileOf = ({ span }: Diagnostic): number => files.indexOf(span?.source);
    return diagnostics.sort((a, b) => fileOf(a) - fileOf(b) || (a.span?.start ?? 0) - (b.span?.start ?? 0));
  }
}
