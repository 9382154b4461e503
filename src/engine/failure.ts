import { StoreError, type Ending } from './search-types.js';

/** Breaks a search off with the figures so far. */
export class Interruption extends Error {
  constructor(
    readonly ending: Ending,
    /** What ran out, for the user. */
    readonly shortage?: string,
  ) {
    super(shortage ?? ending);
  }
}

/** Recognises a lack of memory or a failing disk. */
export function asInterruption(error: unknown): Interruption | undefined {
  if (error instanceof Interruption) return error;
  if (!(error instanceof Error)) return undefined;
  const { code, syscall } = error as NodeJS.ErrnoException;
  const isAllocation = error instanceof RangeError && /allocat|Memory\.grow/i.test(error.message);
  if (isAllocation || code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new Interruption('memory', 'The machine refused more memory. A lower --memory puts states on disk sooner.');
  }
  if (code === 'ENOSPC' || code === 'EDQUOT')
    return new Interruption('disk', 'The disk that holds the states is full.');
  return syscall ? new Interruption('disk', `States cannot be kept on disk: ${error.message}.`) : undefined;
}

/** An error in a form that reaches another thread or machine with its meaning. */
export type Failure =
  | { readonly kind: 'interruption'; readonly ending: Ending; readonly shortage?: string }
  | { readonly kind: 'store'; readonly reason: StoreError['reason']; readonly message: string }
  | { readonly kind: 'fault'; readonly message: string; readonly stack?: string };

export function toFailure(error: unknown): Failure {
  const interruption = asInterruption(error);
  if (interruption) return { kind: 'interruption', ending: interruption.ending, shortage: interruption.shortage };
  if (error instanceof StoreError) return { kind: 'store', reason: error.reason, message: error.message };
  if (error instanceof Error) return { kind: 'fault', message: error.message, stack: error.stack };
  return { kind: 'fault', message: String(error) };
}

export function fromFailure(failure: Failure): Error {
  switch (failure.kind) {
    case 'interruption':
      return new Interruption(failure.ending, failure.shortage);
    case 'store':
      return new StoreError(failure.reason, failure.message);
    case 'fault':
      return Object.assign(new Error(failure.message), { stack: failure.stack });
  }
}
