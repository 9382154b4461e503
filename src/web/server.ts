import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError, inputError } from '../check/faults.js';
import { watchFiles } from '../check/watch.js';
import { LimitExceeded } from '../core/limits.js';
import { documentOf } from '../report/html/document.js';
import { answer, isCall } from './api.js';
import type { News, Refusal } from './protocol.js';
import type { Session } from './session.js';

const LOOPBACK = '127.0.0.1';
const MAX_BODY_BYTES = 64 * 1024 * 1024;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

export interface Explorer {
  readonly url: string;
  readonly close: () => Promise<void>;
}

/** Serves one page and its calls to this machine alone. No request ever names a file. Port 0 is any free one. */
export async function serve(session: Session, port: number): Promise<Explorer> {
  const page = documentOf({ kind: 'explorer' });
  const listeners = new Set<ServerResponse>();
  const tell = (listener: ServerResponse, news: News): boolean => listener.write(`data: ${JSON.stringify(news)}\n\n`);

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwn(request)) return refuse(response, 403, 'the explorer answers only its own page on this machine');
    const route = `${request.method} ${request.url}`;
    const call = route.replace('POST /api/', '');
    if (route === 'GET /') return send(response, 200, 'text/html', page);
    if (route === 'GET /events') {
      response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' });
      listeners.add(response.on('close', () => listeners.delete(response)));
      tell(response, { revision: session.revision });
      return;
    }
    if (!isCall(call)) return refuse(response, 404, 'there is nothing here');
    // A form on another site cannot send this type.
    if (request.headers['content-type'] !== 'application/json') return refuse(response, 415, 'the body must be JSON');
    const body = await bodyOf(request);
    if (body === undefined) return refuse(response, 413, 'the request is too large');
    send(response, 200, 'application/json', JSON.stringify(await answer(session, call, body)));
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      const expected = error instanceof InputError || error instanceof LimitExceeded;
      refuse(response, expected ? 400 : 500, expected ? error.message : `a fault in the checker: ${String(error)}`);
    });
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const why = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw inputError('bad-option', `cannot listen on port ${port}: ${why}`, { suggestion: 'choose another --port' });
  });
  session.onNews = (news) => listeners.forEach((listener) => tell(listener, news));
  const stopWatching = watchFiles(
    () => [...session.paths],
    () => session.reload(),
  );

  async function close(): Promise<void> {
    stopWatching();
    session.stop();
    server.close().closeAllConnections();
    await once(server, 'close');
  }

  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, close };
}

/**
 * A foreign Host is a site that has pointed its own name at this machine, and a foreign Origin is another page.
 * Any port may be named, since a tunnel changes it.
 */
function isOwn({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host) && (origin === undefined || origin === `http://${host}`);
}

async function bodyOf(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

function refuse(response: ServerResponse, status: number, message: string): void {
  send(response, status, 'application/json', JSON.stringify({ message } satisfies Refusal));
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
}
