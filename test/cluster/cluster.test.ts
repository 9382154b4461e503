import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';
import { queueName } from '../../src/check/cluster.js';
import { temporaryDirectory } from '../engine/temporary-directory.js';
import { testWith } from '../programs.js';
import { gcl, startRedis, until } from './processes.js';

const test = testWith('redis-server', 'openssl');

const SPEC = fileURLToPath(new URL('cube.gcl', import.meta.url));
const CHECK = ['check', SPEC, '--all', '--json'];

async function report(run) {
  const { code, stdout, stderr } = await run.ended;
  assert.doesNotMatch(stdout + stderr, /sesame/);
  assert.ok(stdout, stderr);
  return { code, ...JSON.parse(stdout, (key, value) => (key === 'seconds' ? undefined : value)) };
}

let local;

async function assertAsInMemory(t, run) {
  local ??= await report(gcl(t, CHECK));
  assert.deepEqual([local.code, local.states, local.properties[0].steps], [1, 20 ** 3, 50]);
  assert.deepEqual(await report(run), local);
}

async function cluster(t) {
  const redis = await startRedis(t);
  const store = temporaryDirectory(t);
  const shares = join(store, 'shares');
  const depths = () =>
    readdirSync(shares)
      .filter((name) => name.startsWith('work-'))
      .flatMap((name) => readdirSync(join(shares, name)).map((bundle) => parseInt(bundle)));
  return {
    redis,
    store,
    worker: () => gcl(t, ['worker', '--cluster', redis.url, '--workers', '1', '--lease', '1']),
    check: (...more) => gcl(t, [...CHECK, '--cluster', redis.url, '--store', store, '--resume', ...more]),
    reaches: (depth) => until(() => existsSync(shares) && Math.max(...depths()) >= depth, `level ${depth}`),
  };
}

test('workers may join, leave, or be killed with a job in hand', async (t) => {
  const { redis, worker, check } = await cluster(t);
  const client = new Redis(redis.url).on('error', () => {});
  t.after(() => client.disconnect());
  const run = check();
  await until(() => run.output.stderr.includes('waiting for a worker'), 'a notice');
  // The first job is the longest, because the worker compiles the spec.
  const doomed = worker();
  await until(() => client.llen(`bull:${queueName()}:active`), 'a job to be taken');
  await doomed.kill();
  const leaving = worker();
  await until(() => leaving.output.stderr.includes('serving'), 'a worker');
  await until(async () => (await client.zcard(`bull:${queueName()}:completed`)) > 20, 'jobs to be done');
  worker();
  assert.equal((await leaving.kill('SIGINT')).code, 0);
  await assertAsInMemory(t, run);
});

test('the coordinator may be interrupted or killed, and started again', async (t) => {
  const { worker, check, reaches } = await cluster(t);
  worker();
  const first = check();
  await reaches(10);
  void first.kill('SIGINT');
  const { code, states } = await report(first);
  assert.ok(code === 3 && states > 200);
  const second = check();
  await reaches(30);
  await second.kill();
  await assertAsInMemory(t, check());
});

test('Redis may be restarted, forgetting every job', async (t) => {
  const { redis, worker, check, reaches } = await cluster(t);
  worker();
  const run = check();
  await reaches(15);
  await redis.kill();
  await until(() => run.output.stderr.includes('waiting for redis://127.0.0.1'), 'a notice');
  await redis.boot();
  await assertAsInMemory(t, run);
});

test('a coordinator and a worker can be ended while Redis is away', async (t) => {
  const { redis, worker, check, reaches } = await cluster(t);
  const [serving, run] = [worker(), check()];
  await reaches(5);
  await redis.kill();
  const [{ stderr }] = await Promise.all([serving.kill('SIGINT'), run.kill('SIGINT')]);
  assert.equal((await report(run)).result, 'incomplete');
  assert.doesNotMatch(stderr, /sesame|fault/);
});

test('sweeps and simulations go to the same workers, over TLS', async (t) => {
  const { url, certificate } = await startRedis(t, { tls: true });
  const env = { NODE_EXTRA_CA_CERTS: certificate };
  gcl(t, ['worker', '--cluster', url], env);
  for (const args of [
    ['sweep', SPEC, '-D', 'N=16..19', '--json'],
    ['simulate', SPEC, '--seed', '7', '--json'],
  ]) {
    const [remote, here] = await Promise.all([report(gcl(t, [...args, '--cluster', url], env)), report(gcl(t, args))]);
    assert.equal(here.result, 'violated');
    assert.deepEqual(remote, here);
  }
  const untrusted = await report(gcl(t, [...CHECK, '--cluster', url]));
  assert.match(untrusted.diagnostics[0].message, /certificate/);
});

test('a wrong password, a bad URL and a missing server get a message without the password', async (t) => {
  const redis = await startRedis(t);
  const refused = async (url, message) => {
    const { code, diagnostics } = await report(gcl(t, [...CHECK, '--cluster', url]));
    assert.equal(code, 2);
    assert.match(diagnostics[0].message, message);
  };
  await refused(redis.url.replace('open', 'shut'), /WRONGPASS/);
  await refused(decodeURIComponent(redis.url), /Percent-encode/);
  await redis.kill();
  await refused(redis.url, /ECONNREFUSED/);
  const { code, stderr } = await gcl(t, ['worker', '--cluster', redis.url]).ended;
  assert.equal(code, 2);
  assert.doesNotMatch(stderr, /sesame/);
});
