import { readSync, writeSync } from 'node:fs';

// Lengths and positions are in words.

export function writeWords(descriptor: number, from: Int32Array, length: number, position: number): void {
  for (let done = 0; done < 4 * length;) {
    done += writeSync(descriptor, from, done, 4 * length - done, 4 * position + done);
  }
}

/** Returns false if the file ends first. */
export function readWords(descriptor: number, into: Int32Array, length: number, position: number): boolean {
  for (let done = 0; done < 4 * length;) {
    const read = readSync(descriptor, into, done, 4 * length - done, 4 * position + done);
    if (read === 0) return false;
    done += read;
  }
  return true;
}
