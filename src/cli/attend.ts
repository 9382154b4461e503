import type { Progress } from '../check/options.js';
import { EXIT } from './exit.js';
import { ProgressDisplay } from './progress.js';

export interface Attendance {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
  /** To be called before printing in mid-run. */
  readonly clear: () => void;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** npm and `timeout` pass on a signal that the process group has had already. That is not a second Ctrl-C. */
const ECHO_MILLISECONDS = 300;

/** Shows the progress of `work`. Ctrl-C asks it to end with what it has, and a second one ends the process. */
export async function attended<T>(work: (attendance: Attendance) => Promise<T>): Promise<T> {
  const display = new ProgressDisplay();
  const controller = new AbortController();
  let interruptedAt: number | undefined;
  const interrupt = (): void => {
    interruptedAt ??= Date.now();
    if (Date.now() - interruptedAt > ECHO_MILLISECONDS) process.exit(EXIT.incomplete);
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work({ signal: controller.signal, onProgress: display.update, clear: () => display.clear() });
  } finally {
    display.clear();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
