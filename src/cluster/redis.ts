import { isIP } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { RedisOptions } from 'bullmq';

/** The cluster cannot be reached as asked. The message is for the user, and has no password in it. */
export class ClusterError extends Error {}

const CONNECT_MS = 10_000;
const CLOSE_MS = 1000;

interface Client {
  waitUntilReady(): Promise<unknown>;
  close(force?: boolean): Promise<void>;
}

/** A Redis or Valkey server, named by a URL. */
export class Redis {
  /** The URL without the user and the password. */
  readonly name: string;
  readonly connection: RedisOptions;
  /** A server that has answered once is waited for however long it is away. */
  private hasAnswered = false;

  constructor(url: string) {
    try {
      const { protocol, hostname, port, pathname, username, password } = new URL(url);
      if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(pathname)) throw new TypeError();
      const host = hostname.replace(/^\[(.*)]$/, '$1');
      this.name = `${protocol}//${hostname}:${port || 6379}`;
      this.connection = {
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
        maxRetriesPerRequest: null,
        retryStrategy: (attempts: number) => (this.hasAnswered ? Math.min(100 * attempts, 2000) : null),
      };
    } catch {
      throw new ClusterError(
        "The cluster's URL must read redis://[[user]:password@]host[:port][/database], or rediss:// for TLS. " +
          'Percent-encode any of / ? # % in the password.',
      );
    }
  }

  /** Waits until the clients are connected. If one is refused, none is left open. */
  async connect(...clients: Client[]): Promise<void> {
    const late = setTimeout(CONNECT_MS, undefined, { ref: false }).then(() => {
      throw new Error('it does not answer');
    });
    try {
      await Promise.race([Promise.all(clients.map((client) => client.waitUntilReady())), late]);
      this.hasAnswered = true;
    } catch (error) {
      await briefly(clients.map((client) => client.close(true)));
      throw new ClusterError(`Cannot use ${this.name}: ${this.describe(error)}`);
    }
  }

  /** The error's message, safe to print. */
  describe(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException;
    const { password } = this.connection;
    const text = message || code || 'the connection failed';
    return password ? text.replaceAll(password, '***') : text;
  }
}

/** Waits for farewells to a server, but not for long: it may be gone. */
export async function briefly(farewells: readonly Promise<unknown>[]): Promise<void> {
  const over = new AbortController();
  await Promise.race([Promise.allSettled(farewells), setTimeout(CLOSE_MS, undefined, { signal: over.signal })]);
  over.abort();
}
