import type { CheckResult } from '../check/result.js';
import { watchFiles } from '../check/watch.js';
import { attended, type Attendance } from './attend.js';
import { deliver, type DeliveryFlags } from './deliver.js';
import { print } from './output.js';

const CLEAR_SCREEN = '\x1b[2J\x1b[H';

type Check = (attendance: Attendance) => Promise<CheckResult>;

/** Checks again after each save, abandoning a check that is under way. Ctrl-C ends it with the last exit code. */
export async function keepChecking(file: string, check: Check, flags: DeliveryFlags): Promise<void> {
  const paths = new Set([file]);
  let round = new AbortController();
  const stopWatching = watchFiles(
    () => [...paths],
    () => round.abort(),
  );
  try {
    await attended(async ({ signal: interrupt, ...listeners }, clear) => {
      interrupt.addEventListener('abort', () => round.abort());
      while (!interrupt.aborted) {
        round = new AbortController();
        const { signal } = round;
        const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
        const result = await check({ ...listeners, signal });
        clear();
        const sources = [
          ...(result.spec?.sources ?? []),
          ...result.diagnostics.flatMap(({ span }) => span?.source ?? []),
        ];
        for (const { path } of sources) paths.add(path);
        if (signal.aborted && !interrupt.aborted) continue;
        if (process.stdout.isTTY && !flags.json) print(CLEAR_SCREEN);
        await deliver(result, flags);
        if (!interrupt.aborted) process.stderr.write('\nWatching for changes. Ctrl-C ends.\n');
        await ended;
      }
    });
  } finally {
    stopWatching();
  }
}
