import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { MessageChannel, type MessagePort } from 'node:worker_threads';

let closedPort: MessagePort | undefined;

/** Frees the buffer now, where the collector might take its time: what is sent to a closed port is dropped. */
export function release(buffer: ArrayBuffer): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(null, [buffer]);
}

/** The only way to free WebAssembly's shared memory, which the collector does not count as a reason to run. */
export function collectGarbage(): void {
  if (globalThis.gc) return globalThis.gc();
  // Loaded late, because it would slow every start.
  const { setFlagsFromString } = createRequire(import.meta.url)('node:v8') as typeof import('node:v8');
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc') as () => void;
  // Left on, it would reach the host's later contexts, and spoil the cache of compiled code.
  setFlagsFromString('--no-expose-gc');
  gc();
}
