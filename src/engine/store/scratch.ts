import { existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const inUse = new Set<string>();

function removeAll(): void {
  for (const directory of inUse) removeScratch(directory);
}

/** Names a directory for the states of a search that has no store. It is made only if they spill. */
export function nameScratch(): string {
  const directory = join(tmpdir(), `gcl-${process.pid}-${Math.random().toString(36).slice(2)}`);
  if (inUse.size === 0) process.once('exit', removeAll);
  inUse.add(directory);
  return directory;
}

export function removeScratch(directory: string): void {
  inUse.delete(directory);
  if (inUse.size === 0) process.off('exit', removeAll);
  try {
    // Asking first spares most runs the loading of rmSync's code.
    if (existsSync(directory)) rmSync(directory, { recursive: true, force: true });
  } catch {
    // A directory that cannot be reached was never made, and must not cost the user a verdict.
  }
}
