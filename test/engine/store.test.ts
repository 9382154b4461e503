import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs, {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { search } from '../../src/engine/search.js';
import { cubeFigures, cubeModel, onThreads, summarise } from './models.js';
import { temporaryDirectory } from './temporary-directory.js';

const cube = { side: 12, words: 4, alarm: 25 };
const expected = await summarise(cube);
const storeIn = (directory: string, resume = true) => ({ store: { directory, identity: 'cube', resume } });

function contents(directory: string) {
  const paths = readdirSync(directory, { recursive: true }).map((name) => join(directory, name));
  return paths.sort().map((path) => [path, statSync(path).isFile() && readFileSync(path, 'hex')]);
}

async function halfDone(t) {
  const directory = temporaryDirectory(t);
  assert.equal((await summarise(cube, { ...storeIn(directory, false), maxDepth: 15 })).ending, 'max-depth');
  return directory;
}

test('a search goes on from its checkpoint, in memory, on disk or on threads', async (t) => {
  const directory = await halfDone(t);
  const store = storeIn(directory);
  assert.equal((await summarise(cube, { ...store, memory: 1, maxStates: 1300 })).ending, 'max-states');
  assert.equal((await summarise(cube, { ...store, ...onThreads(2, cube), shouldStop: () => true })).ending, 'stopped');
  assert.deepEqual(await summarise(cube, store), expected);
  const finished = { ...cubeModel(cube), initial: () => assert.fail('started again') };
  assert.deepEqual(await summarise(cube, store, finished), expected);
});

test('an abort in the middle of a level writes a checkpoint of the level before', async (t) => {
  const store = { ...storeIn(temporaryDirectory(t)), fingerprints: true };
  const controller = new AbortController();
  const model = cubeModel(cube);
  let calls = 0;
  const expand = (states, first) => {
    if (++calls === 500) {
      controller.abort();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    }
    return model.expand(states, first, 1);
  };
  const aborted = await summarise(cube, { ...store, signal: controller.signal }, { ...model, expand });
  assert.equal(aborted.ending, 'aborted');
  assert.deepEqual(await summarise(cube, store, { ...model, initial: () => assert.fail('started again') }), expected);
});

test('a checkpoint that lies past a limit does not pass for complete', async (t) => {
  const store = storeIn(temporaryDirectory(t));
  await summarise(cube, store);
  const shallow = await summarise(cube, { ...store, maxDepth: 5 });
  assert.deepEqual([shallow.ending, shallow.hits], ['max-depth', []]);
  const few = await summarise(cube, { ...store, maxStates: 5 });
  assert.deepEqual([few.ending, few.states], ['max-states', 5]);
});

test('a store of format 1 can be resumed', async (t) => {
  const directory = temporaryDirectory(t);
  cpSync(new URL('store-v1', import.meta.url), directory, { recursive: true });
  const small = { side: 3, words: 4, alarm: 1 };
  const model = { ...cubeModel(small), initial: () => assert.fail('started again') };
  const { states, transitions, depth, hits } = await summarise(small, storeIn(directory), model);
  assert.deepEqual({ states, transitions, depth }, cubeFigures(3));
  assert.deepEqual(hits[0].path.flat(), [0, 0, 0, 0, 1, 0, 0, 0]);
});

test('a store that cannot be used is refused and left as it was', async (t) => {
  const original = await halfDone(t);
  const edit = (path: string, change: (text: string) => string) =>
    writeFileSync(path, change(readFileSync(path, 'latin1')), 'latin1');
  const checkpoint = (change) => (directory) => edit(join(directory, 'checkpoint'), change);
  const { shares } = JSON.parse(readFileSync(join(original, 'checkpoint'), 'utf8').split('\n')[1]);
  const inUse = `${shares.findLastIndex(({ count }) => count > 0)}.states`;
  const share = (change) => (directory) => change(join(directory, 'shares', inUse));
  for (const [reason, harm, options] of [
    ['other-model', () => {}, { identity: 'another' }],
    ['occupied', () => {}, { resume: false }],
    ['other-version', checkpoint((text) => text.replace(' 1 ', ' 2 '))],
    ['damaged', checkpoint((text) => text.replace('"depth":15', '"depth":14'))],
    ['damaged', checkpoint(() => '')],
    ['damaged', share((path) => edit(path, (text) => `\x7f${text.slice(1)}`))],
    ['damaged', share((path) => truncateSync(path, 3))],
    ['damaged', share(rmSync)],
    ['in-use', (directory) => writeFileSync(join(directory, 'lock+elsewhere+1+1+ab'), '')],
  ]) {
    const directory = temporaryDirectory(t);
    cpSync(original, directory, { recursive: true });
    harm(directory);
    const before = contents(directory);
    await assert.rejects(summarise(cube, { store: { ...storeIn(directory).store, ...options } }), { reason });
    assert.deepEqual(contents(directory), before);
  }
  await assert.rejects(summarise(cube, storeIn(join(original, 'checkpoint'))), { reason: 'unusable' });
});

test('a store is in use until its search is closed', async (t) => {
  const store = storeIn(temporaryDirectory(t));
  const first = await search(cubeModel(cube), store);
  await assert.rejects(summarise(cube, store), { reason: 'in-use', message: new RegExp(`process ${process.pid}`) });
  await first.close();
  assert.deepEqual(await summarise(cube, store), expected);
});

for (const [memory, ending] of [
  [1, 'disk'],
  [undefined, 'complete'],
]) {
  test(`a full disk leaves a search ${ending === 'disk' ? 'on disk incomplete' : 'in memory its verdict'}`, async (t) => {
    const store = storeIn(await halfDone(t));
    const { writeSync } = fs;
    let room = 40;
    t.mock.method(fs, 'writeSync', (...args) => {
      if (room-- <= 0) throw Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' });
      return writeSync(...args);
    });
    syncBuiltinESMExports();
    const result = await search(cubeModel(cube), { ...store, memory }).finally(() => {
      t.mock.restoreAll();
      syncBuiltinESMExports();
    });
    await result.close();
    assert.equal(result.ending, ending);
    assert.match(result.shortage, /disk .* is full/);
    assert.deepEqual(await summarise(cube, store), expected);
  });
}

test('states that spill without a store leave nothing behind', async (t) => {
  const { env } = process;
  const directory = temporaryDirectory(t);
  const before = env.TMPDIR;
  t.after(() => (before === undefined ? delete env.TMPDIR : (env.TMPDIR = before)));
  env.TMPDIR = directory;
  const result = await search(cubeModel(cube), { memory: 1 });
  assert.equal(readdirSync(directory).length, 1);
  await result.close();
  assert.deepEqual(readdirSync(directory), []);
});

test('runs that are killed at any moment lose nothing', async (t) => {
  const directory = temporaryDirectory(t);
  const large = { side: 70, words: 4, alarm: 150 };
  const script = fileURLToPath(new URL('doomed-search.ts', import.meta.url));
  for (const [round, delay] of [130, 47, 211, 9, 88].entries()) {
    const options = { store: { ...storeIn(directory).store, checkpointSeconds: 0.01 }, memory: round % 2 || undefined };
    const args = ['--import', 'tsx', script, JSON.stringify([large, options])];
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const exit = once(child, 'exit');
    await Promise.race([once(child.stdout, 'data'), exit]);
    await setTimeout(delay);
    child.kill('SIGKILL');
    assert.deepEqual(await exit, [null, 'SIGKILL']);
  }
  assert.ok(existsSync(join(directory, 'checkpoint')));
  assert.deepEqual(await summarise(large, storeIn(directory)), await summarise(large));
});
