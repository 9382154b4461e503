import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';

/** Readers see the old file or the whole new one, even after a crash. */
export function writeAtomically(path: string, write: (descriptor: number) => void): void {
  const draft = `${path}.${randomUUID()}.draft`;
  try {
    const descriptor = openSync(draft, 'wx');
    try {
      write(descriptor);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Makes the names in a directory durable. Windows has no call for it. */
export function syncDirectory(path: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
