import { closeSync, openSync, readSync } from 'node:fs';
import { withFile } from './faults.js';

const CHUNK_BYTES = 2 ** 16;

/** Stops soon after `limit` bytes, so that a huge file or an endless device costs little. Throws `InputError`. */
export function readUpTo(path: string, limit: number): Buffer {
  return withFile('read', path, () => {
    const file = openSync(path, 'r');
    try {
      const chunks: Buffer[] = [];
      for (let total = 0; total <= limit;) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
        const count = readSync(file, chunk);
        if (count === 0) break;
        chunks.push(chunk.subarray(0, count));
        total += count;
      }
      return Buffer.concat(chunks);
    } finally {
      closeSync(file);
    }
  });
}
