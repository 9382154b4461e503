import { statSync } from 'node:fs';

const POLL_MILLISECONDS = 150;

/**
 * Calls `onChange` after any of the files is saved, replaced or removed, and returns a function that stops watching.
 * It polls: editors save by renaming, which loses an event-based watch, and a few `stat` calls cost nothing.
 */
export function watchFiles(paths: () => readonly string[], onChange: () => void): () => void {
  const known = new Map(paths().map((path) => [path, stampOf(path)]));
  const started = Date.now();
  let changed = false;
  const timer = setInterval(() => {
    let changing = false;
    for (const path of paths()) {
      const stamp = stampOf(path);
      // A file that joins late, as an import does, may have been saved since it was read.
      changing ||= known.has(path) ? known.get(path) !== stamp : savedAfter(path, started);
      known.set(path, stamp);
    }
    // One quiet round lets the editor finish writing.
    if (changed && !changing) onChange();
    changed = changing;
  }, POLL_MILLISECONDS);
  return () => clearInterval(timer);
}

function savedAfter(path: string, time: number): boolean {
  try {
    return Math.floor(statSync(path).mtimeMs) > time;
  } catch {
    return false;
  }
}

function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return 'unreadable';
  }
}
