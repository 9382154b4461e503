import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { StoreError } from '../search-types.js';

const LOCK_NAME = /^lock\+(.*)\+(\d+)\+(\d*)\+[\da-f-]+$/;

/**
 * Claims a directory, and returns the function that gives it up. Each run makes a file of its own and then looks for
 * the others, so two cannot both win. The name says who made it: that of a process that has died is swept away.
 */
export function lock(directory: string): () => void {
  const host = encodeURIComponent(hostname());
  const own = ['lock', host, process.pid, startTime(process.pid) ?? '', randomUUID()].join('+');
  const remove = (name: string): void => rmSync(join(directory, name), { force: true });
  writeFileSync(join(directory, own), '');
  for (const name of readdirSync(directory)) {
    const match = LOCK_NAME.exec(name);
    if (!match || name === own) continue;
    const [, itsHost, pid, started] = match;
    if (itsHost === host && !isRunning(Number(pid), started)) {
      remove(name);
      continue;
    }
    remove(own);
    const advice = itsHost === host ? '' : ` If that run is over, delete ${join(directory, name)}.`;
    const message = `The store ${directory} is in use by another run (process ${pid} on ${itsHost}).${advice}`;
    throw new StoreError('in-use', message);
  }
  return () => remove(own);
}

function isRunning(pid: number, started: string): boolean {
  if (started !== '') return startTime(pid) === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** On Linux, what tells a living process from an earlier one of the same number. */
function startTime(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return undefined;
  }
}
