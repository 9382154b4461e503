import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { copyExample, listExamples } from '../../src/check/examples.js';
import { check } from '../../src/check/index.js';
import { COUNTER, folderWith } from './specs.js';

const BUNDLE = {
  'shared/counter.gcl': COUNTER,
  'paper/main.gcl': '// After E. W. Dijkstra, with\n// a counter. More.\nimport "../shared/counter.gcl"\nscenario S\n',
  'paper/alone.gcl': `${COUNTER}scenario S\n`,
};

test('specs are listed by their first sentence, and files for import are not', (t) => {
  const listed = listExamples(folderWith(t, BUNDLE)).map(({ name, summary }) => [name, summary]);
  assert.deepEqual(listed, [
    ['paper/alone', ''],
    ['paper/main', 'After E. W. Dijkstra, with a counter'],
  ]);
});

test('a copy brings its imports and can be checked', async (t) => {
  const [root, target] = [folderWith(t, BUNDLE), folderWith(t)];
  assert.deepEqual(copyExample('alone.gcl', target, root), [join(target, 'alone.gcl')]);
  const [main] = copyExample('paper/main', target, root);
  assert.equal((await check(main)).result, 'holds');
  assert.throws(() => copyExample('../shared/counter', target, root), /no example named/);
});

test('a file of the user’s is never replaced', (t) => {
  const target = folderWith(t, { 'shared/counter.gcl': 'mine' });
  assert.throws(() => copyExample('main', target, folderWith(t, BUNDLE)), /exists already/);
  assert.equal(readFileSync(join(target, 'shared/counter.gcl'), 'utf8'), 'mine');
  assert.equal(existsSync(join(target, 'paper')), false);
});
