import { accessSync, constants, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { inputError, withFile } from '../check/faults.js';

/** Throws `InputError` if a file cannot be written there, or would replace one of the command's own inputs. */
export function assertWritable(path: string, inputs: readonly string[]): void {
  withFile('write', path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    accessSync(existing ? path : dirname(path), constants.W_OK);
    if (!existing) return;
    if (existing.isDirectory()) throw inputError('cannot-write', `cannot write ${path}: it is a folder`);
    const same = (input: string): boolean => {
      const { dev, ino } = statSync(input, { throwIfNoEntry: false }) ?? {};
      return existing.isFile() && dev === existing.dev && ino === existing.ino;
    };
    if (path.endsWith('.gcl') || inputs.some(same)) {
      throw inputError('cannot-write', `will not write over ${path}: it is a spec, or an input of this command`);
    }
  });
}
