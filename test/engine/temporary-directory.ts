import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestContext } from 'node:test';

/** A new directory that goes when the test ends. */
export function temporaryDirectory(t: TestContext) {
  const directory = mkdtempSync(join(tmpdir(), 'gcl-test-'));
  t.after(() => rmSync(directory, { recursive: true, force: true, maxRetries: 5 }));
  return directory;
}
