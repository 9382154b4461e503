import type { RunOptions } from '../check/options.js';
import { printable } from '../report/text.js';
import { EXIT } from './exit.js';
import { ProgressDisplay } from './progress.js';

export type Attendance = Required<Pick<RunOptions, 'signal' | 'onProgress' | 'onNotice'>>;

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** npm and `timeout` pass on a signal that the process group has had already. That is not a second Ctrl-C. */
const ECHO_MILLISECONDS = 300;
/**
 * A listener needs the event loop, and would make a run that is stuck in one evaluation deaf to Ctrl-C. So signals are
 * left to end the process until the loop has kept turning for this long.
 */
const PROBATION_MILLISECONDS = 100;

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
  let listening = false;
  const listen = (): void => {
    if (!listening) for (const signal of SIGNALS) process.on(signal, interrupt);
    listening = true;
  };
  let timer = setTimeout(() => (timer = setTimeout(listen, PROBATION_MILLISECONDS)));
  const clear = (): void => {
    listen();
    display.clear();
  };
  const onNotice = (notice: string): void => {
    clear();
    process.stderr.write(`${printable(notice)}\n`);
  };
  try {
    return await work({ signal: controller.signal, onProgress: display.update, onNotice }, clear);
  } finally {
    clearTimeout(timer);
    display.clear();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
