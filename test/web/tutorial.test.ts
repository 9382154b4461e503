import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { blocksOf, commandsOf, patternOf } from '../check/manual.js';
import { scratch } from './support.js';

const { folder, write } = scratch();
const GCL = resolve('dist/gcl.js');

/** A diff of additions alone goes at the end. */
function patched(text, diff) {
  const side = (other) => diff.replace(new RegExp(`^[${other}].*\\n`, 'gm'), '').replace(/^./gm, '');
  const [before, after] = [side('+'), side('-')];
  if (before === '') return `${text}\n${after}`;
  assert.ok(text.includes(before), `the spec has no\n${before}`);
  return text.replace(before, () => after);
}

/** The explorer runs until it is told to end. */
async function run(command) {
  const [name, ...args] = command.split(' ');
  assert.equal(name, 'gcl');
  if (args[0] !== 'explore') return spawnSync(process.execPath, [GCL, ...args], { cwd: folder, encoding: 'utf8' });
  const child = spawn(process.execPath, [GCL, ...args], { cwd: folder });
  const exit = once(child, 'exit');
  const [stdout] = await Promise.race([once(child.stdout, 'data'), exit]);
  child.kill('SIGINT');
  return { stdout: String(stdout), stderr: '', status: (await exit)[0] };
}

test("the tutorial's edits apply, and its commands print what it shows", async () => {
  const statuses = [];
  let spec = '';
  for (const { language, text: body } of blocksOf('tutorial.md')) {
    if (language === 'gcl') spec = body;
    if (language === 'diff') spec = patched(spec, body);
    if (language !== 'console') continue;
    write('release.gcl', spec);
    for (const { command, shown } of commandsOf(body)) {
      if (command === 'echo $?') {
        assert.equal(statuses.at(-1), Number(shown));
        continue;
      }
      const { stdout, stderr, status } = await run(command);
      assert.match(stdout, patternOf(shown), `${command}\n${stdout}${stderr}`);
      assert.doesNotMatch(stderr, /warning|error/, command);
      statuses.push(status);
    }
  }
  assert.deepEqual(statuses, [0, 1, 1, 0, 0, 1, 0, 0, 0]);
  assert.ok(existsSync(join(folder, 'race.html')));
});
