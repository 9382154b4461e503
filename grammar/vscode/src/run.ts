import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Report } from '../../../src/check/report-types.js';

export interface Outcome {
  /** Absent if the checker was killed or failed. `log` then says what it last wrote. */
  readonly report?: Report;
  readonly html?: string;
  readonly log: string;
}

/** How long a cancelled check has to report what it found. */
const GRACE_MS = 3000;

/** Makes the editor's own executable behave as Node, so that the user needs none. */
export function nodeOptions(): { env: NodeJS.ProcessEnv } {
  return { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NO_COLOR: '1' } };
}

function reportIn(output: string): Report | undefined {
  try {
    return JSON.parse(output) as Report;
  } catch {
    return undefined;
  }
}

export async function runCheck(
  script: string,
  args: readonly string[],
  signal: AbortSignal,
  onProgress: (line: string) => void,
): Promise<Outcome> {
  const folder = await mkdtemp(join(tmpdir(), 'gcl-check-'));
  const page = join(folder, 'report.html');
  try {
    const child = spawn(process.execPath, [script, 'check', ...args, '--json', '--html', page], nodeOptions());
    const stop = (): void => {
      child.kill();
      setTimeout(() => child.kill('SIGKILL'), GRACE_MS).unref();
    };
    if (signal.aborted) stop();
    else signal.addEventListener('abort', stop);
    let output = '';
    let lastLines: string[] = [];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
    createInterface(child.stderr).on('line', (line) => {
      lastLines = [...lastLines.slice(-3), line];
      onProgress(line);
    });
    await once(child, 'close');
    const html = await readFile(page, 'utf8').catch(() => undefined);
    return { report: reportIn(output), html, log: lastLines.join(' ').trim() };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
