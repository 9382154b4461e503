import assert from 'node:assert/strict';
import { execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { temporaryDirectory } from '../engine/temporary-directory.js';

const GCL = fileURLToPath(new URL('../../dist/gcl.js', import.meta.url));
const PASSWORD = 'open/sesame';

export async function until(condition: () => unknown, what: string) {
  for (const deadline = Date.now() + 60_000; !(await condition()); await setTimeout(5)) {
    assert.ok(Date.now() < deadline, `gave up waiting for ${what}`);
  }
}

/** A process that does not outlive the test. */
function start(t: TestContext, command: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(command, args, options);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (data) => (output[stream] += data));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => (child.kill(signal), ended);
  t.after(() => kill());
  return { output, ended, kill };
}

export function gcl(t: TestContext, args: string[], env = {}) {
  return start(t, process.execPath, [GCL, ...args], { env: { ...process.env, ...env } });
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real server on loopback that asks for a password, and remembers nothing when it is restarted. */
export async function startRedis(t: TestContext, { tls = false } = {}) {
  const directory = temporaryDirectory(t);
  const port = await freePort();
  const [certificate, key] = ['certificate.pem', 'key.pem'].map((name) => join(directory, name));
  const args = ['--bind', '127.0.0.1', '--save', '', '--requirepass', PASSWORD, '--port', tls ? '0' : `${port}`];
  if (tls) {
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
    args.push('--tls-port', `${port}`, '--tls-cert-file', certificate, '--tls-key-file', key);
    args.push('--tls-auth-clients', 'no');
  }
  let server;
  const boot = async () => {
    server = start(t, 'redis-server', args, { cwd: directory });
    await Promise.race([until(() => server.output.stdout.includes('Ready to accept'), 'Redis'), server.ended]);
  };
  await boot();
  const url = `${tls ? 'rediss' : 'redis'}://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  return { url, certificate, boot, kill: () => server.kill() };
}
