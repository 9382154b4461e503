import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { COUNTER, ENDLESS, folderWith, LOST_UPDATE } from '../check/specs.js';
import { runGcl, startGcl } from './run-gcl.js';

const FILES = {
  'good.gcl': `${COUNTER} invariant Low: x < 7  scenario Six expect 6 states`,
  'race.gcl': `${LOST_UPDATE} scenario Wrong expect NoLostUpdate holds`,
  'typo.gcl': 'var x: bool\ninvariant A: y\n',
  'endless.gcl': ENDLESS,
};

test('the exit code and the JSON agree, for every result', async (t) => {
  const cwd = folderWith(t, FILES);
  const cases = [
    ['check good.gcl', 0, 'holds'],
    ['check race.gcl', 1, 'violated'],
    ['check good.gcl -D N=7', 1, 'violated'],
    ['check typo.gcl', 2, 'error'],
    ['check absent.gcl', 2, 'error'],
    ['check good.gcl --workers none', 2, 'error'],
    ['check good.gcl --itf absent/trace.json', 2, 'error'],
    ['check good.gcl --max-states 2', 3, 'incomplete'],
    ['test good.gcl', 0, 'holds'],
    ['test race.gcl', 1, 'violated'],
    ['sweep good.gcl -D N=5..7', 1, 'violated'],
    ['simulate race.gcl --seed 1', 1, 'violated'],
    ['simulate good.gcl --runs 2', 3, 'incomplete'],
  ];
  for (const [command, code, result] of cases) {
    const ended = await runGcl([...command.split(' '), '--json'], { cwd });
    const report = JSON.parse(ended.stdout);
    assert.deepEqual(
      [command, ended.code, report.result, report.version, ended.stderr],
      [command, code, result, 1, ''],
    );
  }
});

test('a mistake in the command gets a message and exit code 2', async () => {
  for (const [args, pattern] of [
    [[], /Usage: gcl/],
    [['chek'], /Did you mean check/],
    [['check'], /missing required argument/],
    [['check', 'a.gcl', '-D', 'N'], /NAME=EXPR/],
  ]) {
    const { code, stdout, stderr } = await runGcl(args);
    assert.deepEqual([code, stdout], [2, '']);
    assert.match(stderr, pattern);
  }
});

test('a saved trace replays, and a spec is never written over', async (t) => {
  const cwd = folderWith(t, FILES);
  await runGcl(['check', 'race.gcl', '--itf', 'race.itf.json'], { cwd });
  const replayed = await runGcl(['replay', 'race.gcl', 'race.itf.json'], { cwd });
  assert.equal(replayed.code, 1);
  assert.match(replayed.stdout, /NoLostUpdate is violated after 4 steps/);
  assert.equal((await runGcl(['check', 'race.gcl', '--itf', 'good.gcl'], { cwd })).code, 2);
  assert.equal(readFileSync(join(cwd, 'good.gcl'), 'utf8'), FILES['good.gcl']);
});

test('a sweep prints a table and the first failure', async (t) => {
  const { stdout } = await runGcl(['sweep', 'good.gcl', '-D', 'N=8,6..7'], { cwd: folderWith(t, FILES) });
  assert.match(stdout, /^N +states +Low.*\n6 +7 +holds.*\n7 +8 +violated \(7\).*\n8 +9 +violated/);
  assert.match(stdout, /Low first fails at N = 7/);
});

test('colour is used where it is asked for, and NO_COLOR wins', async (t) => {
  const cwd = folderWith(t, FILES);
  const coloured = async (env) => (await runGcl(['check', 'race.gcl'], { cwd, env })).stdout.includes('\x1b[');
  assert.deepEqual(
    [await coloured({}), await coloured({ FORCE_COLOR: '1' }), await coloured({ FORCE_COLOR: '1', NO_COLOR: '1' })],
    [false, true, false],
  );
});

test('a long run shows progress, and Ctrl-C gives the figures so far', async (t) => {
  const { child, until, ended } = startGcl(['check', 'endless.gcl', '--json', '--workers', '1'], {
    cwd: folderWith(t, FILES),
  });
  await until(/[\d,]+ states, [\d,]+\/s, depth \d+, [\d,]+ MB/);
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  const { result, states } = JSON.parse(stdout);
  assert.deepEqual([code, result, states > 0], [3, 'incomplete', true]);
});

test('a closed pipe is quiet, and never exit code 0', async (t) => {
  const cwd = folderWith(t, FILES);
  for (const [file, expected] of [
    ['good.gcl', 3],
    ['race.gcl', 1],
  ]) {
    const { child, ended } = startGcl(['check', file], { cwd });
    child.stdout.destroy();
    const { code, stderr } = await ended;
    assert.deepEqual([code, stderr], [expected, '']);
  }
});

test('a report that is longer than a pipe holds reaches a slow reader whole', async (t) => {
  const steps = 5000;
  const spec = `var x: 0..${steps}\naction Up when x < ${steps} << x := x + 1 >>\ninvariant Low: x < ${steps}`;
  const { child, ended } = startGcl(['check', 'long.gcl', '--json'], { cwd: folderWith(t, { 'long.gcl': spec }) });
  child.stdout.once('data', () => {
    child.stdout.pause();
    setTimeout(() => child.stdout.resume(), 300);
  });
  const { code, stdout } = await ended;
  assert.ok(stdout.length > 2 ** 19);
  assert.deepEqual([code, JSON.parse(stdout).result], [1, 'violated']);
});

test('watch checks again when an import is saved, also after an error', async (t) => {
  const cwd = folderWith(t, { 'main.gcl': 'import "part.gcl"\ninvariant Low: x < 7', 'part.gcl': COUNTER });
  const { child, until, ended } = startGcl(['check', 'main.gcl', '--watch'], { cwd });
  await until(/holds: 6 states[^]*Watching/);
  writeFileSync(join(cwd, 'part.gcl'), `${COUNTER} oops`);
  await until(/error[^]*Watching/);
  writeFileSync(join(cwd, 'part.gcl'), COUNTER.replace('5', '9'));
  await until(/Low is violated after 7 steps/);
  child.kill('SIGINT');
  assert.equal((await ended).code, 1);
});
