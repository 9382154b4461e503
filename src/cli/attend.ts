import type { RunOptions } from '../check/options.js';
import { printable } from '../report/text.js';
import { EXIT } from './exit.js';
import { ProgressDisplay } from './progress.js';

export type Attendance = Required<Pick<RunOptions, 'signal' | 'onProgress' | 'onNotice'>>;

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** npm and `timeout` pass on a signal that the process group has had already. That is not a second Ctrl-C. */
const ECHO_MILLISECONDS = 300;

/**
 * Shows the progress of `work`. Ctrl-C asks it to end with what it has, and a second one ends the process.
 * It calls `clear` before it prints.
 */
export async function attended<T>(work: (attendance: Attendance, clear: () => void) => Promise<T>): Promise<T> {
  const display = new ProgressDisplay();
  const controller = new AbortController();
  let interruptedAt: number | undefined;
  const interrupt = (): void => {
    interruptedAt ??= Date.now();
    if (Date.now() - interruptedAt > ECHO_MILLISECONDS) process.exit(EXIT.incomplete);
    controller.abort();
  };
  const onNotice = (notice: string): void => {
    display.clear();
    process.stderr.write(`${printable(notice)}\n`);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work({ signal: controller.signal, onProgress: display.update, onNotice }, () => display.clear());
  } finally {
    display.clear();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
