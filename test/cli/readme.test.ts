import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { installedPath } from '../../src/check/installation.js';
import { blocksOf, commandsOf, patternOf } from '../check/manual.js';
import { folderWith } from '../check/specs.js';
import { runGcl } from './run-gcl.js';

test("the README's counterexample is what gcl prints", async (t) => {
  const block = (wanted) => blocksOf('../README.md').find(({ language }) => language === wanted).text;
  const [{ command, shown }] = commandsOf(block('console'));
  const cwd = folderWith(t, { 'race.gcl': block('gcl') });
  const { code, stdout } = await runGcl(command.split(' ').slice(1), { cwd });
  assert.equal(code, 1);
  assert.match(stdout, patternOf(shown));
});

test('every link of the manual leads to a file, and the README leads to every page', () => {
  const pages = readdirSync(installedPath('docs')).filter((name) => name.endsWith('.md'));
  const linksOf = (page) =>
    Array.from(readFileSync(installedPath(page), 'utf8').matchAll(/\]\(([\w./-]+)[)#]/g), (match) =>
      join(dirname(page), match[1]),
    );
  for (const page of ['README.md', ...pages.map((name) => join('docs', name))]) {
    for (const link of linksOf(page)) assert.ok(existsSync(installedPath(link)), `${page} links to ${link}`);
  }
  for (const name of pages) assert.ok(linksOf('README.md').includes(join('docs', name)), name);
});
