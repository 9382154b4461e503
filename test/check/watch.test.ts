import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { watchFiles } from '../../src/check/watch.js';
import { folderWith } from './specs.js';

test('a save is noticed although the file joined the watch only afterwards', { timeout: 30_000 }, async (t) => {
  const path = join(folderWith(t, { 'part.gcl': '' }), 'part.gcl');
  const paths: string[] = [];
  await new Promise<void>((noticed) => {
    t.after(watchFiles(() => paths, noticed));
    const saved = new Date(Date.now() + 1000);
    utimesSync(path, saved, saved);
    paths.push(path);
  });
});
