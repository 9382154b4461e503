import assert from 'node:assert/strict';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { serve } from '../../src/web/server.js';
import { Session } from '../../src/web/session.js';
import { scratch } from './support.js';

const path = scratch().write('spec.gcl', 'var x: 0..99999999 action Up << x := x + 1 >>');
const session = new Session(path);
const { url, close } = await serve(session, 0);
const { port, hostname } = new URL(url);
after(close);

function ask(target, headers = {}, body = undefined) {
  const method = body === undefined ? 'GET' : 'POST';
  const options = { hostname, port, path: target, method, headers: { 'content-type': 'application/json', ...headers } };
  return new Promise((resolve, reject) => {
    const answered = async (response) => resolve({ status: response.statusCode, body: await text(response) });
    request(options, answered).on('error', reject).end(body);
  });
}

const status = async (...args) => (await ask(...args)).status;
const here = (more) => JSON.stringify({ revision: session.revision, frame: 0, ...more });

test('it answers under its own names', async () => {
  assert.equal(hostname, '127.0.0.1');
  assert.equal(await status('/'), 200);
  assert.equal(
    await status('/api/snapshot', { host: `localhost:${port}`, origin: `http://localhost:${port}` }, '{}'),
    200,
  );
});

test('it refuses a foreign Host or Origin, and does nothing for them', async () => {
  const { revision } = session;
  const hosts = ['site.example', `localhost.example:${port}`, `127.0.0.1.example:${port}`].map((host) => ({ host }));
  const origins = ['http://site.example', 'null', `http://127.0.0.1:${Number(port) + 1}`].map((origin) => ({ origin }));
  for (const headers of [...hosts, ...origins]) {
    assert.equal(await status('/', headers), 403);
    assert.equal(await status('/events', headers), 403);
    assert.equal(await status('/api/take', headers, here({ choice: 0 })), 403);
  }
  assert.equal(await status('/api/take', { 'content-type': 'text/plain' }, here({ choice: 0 })), 415);
  assert.equal(session.revision, revision);
});

test('it serves no files', async () => {
  for (const target of [path, '/spec.gcl', '/package.json', '/../package.json', '/dist/page.js', '/api/snapshot']) {
    assert.equal(await status(target), 404, target);
  }
  assert.equal(await status('/api/constructor', {}, '{}'), 404);
});

test('a malformed request gets a message', async () => {
  for (const body of ['', '{', 'null', '[]', here({ choice: 'length' }), here({ choice: 7 })]) {
    assert.equal(await status('/api/take', {}, body), 400, body);
  }
});

test('it answers during a search, which can be stopped', async () => {
  const { onNews } = session;
  const underWay = new Promise((resolve) => (session.onNews = resolve));
  const search = ask('/api/search', {}, here({ text: 'x = 99999999' }));
  await underWay;
  session.onNews = onNews;
  assert.equal((await ask('/api/evaluate', {}, here({ text: 'x + 2' }))).body, '"2"');
  await ask('/api/stop', {}, '{}');
  assert.match((await search).body, /stopped after/);
});

test('a port in use is reported', () => assert.rejects(serve(new Session(path), Number(port)), /it is in use/));
