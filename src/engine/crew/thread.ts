import type { MessagePort, Worker } from 'node:worker_threads';
import { fromFailure, toFailure, type Failure } from '../failure.js';
import type { Model } from '../model.js';
import { ShareGroup } from './share-group.js';

export type Method = 'adopt' | 'recall' | 'expand' | 'absorb' | 'predecessor' | 'save';
export type Arguments<M extends Method> = Parameters<ShareGroup[M]>;
export type Result<M extends Method> = ReturnType<ShareGroup[M]>;

interface Request {
  readonly method: Method;
  readonly args: unknown[];
}

interface Reply {
  readonly value?: unknown;
  readonly failure?: Failure;
}

export function invoke<M extends Method>(group: ShareGroup, method: M, args: readonly unknown[]): Result<M> {
  return (group[method] as (...args: readonly unknown[]) => Result<M>)(...args);
}

/** What a thread started by `SearchOptions.spawn` calls, with its `parentPort`. */
export function serveSearch(model: Model, port: MessagePort): void {
  const group = new ShareGroup(model);
  const reply = (message: Reply): void => port.postMessage(message);
  port.on('message', ({ method, args }: Request) => {
    try {
      reply({ value: invoke(group, method, args) });
    } catch (error) {
      reply({ failure: toFailure(error) });
    }
  });
  reply({});
}

/** The `ShareGroup` of another thread. One call at a time; once the thread has died, every call fails. */
export class Thread {
  /** It has built its model, or died trying. */
  hasStarted = false;
  readonly started: Promise<void>;
  private awaited?: (reply: Reply) => void;
  private death?: Failure;

  constructor(private readonly worker: Worker) {
    this.started = new Promise((resolve) => {
      this.awaited = () => {
        this.hasStarted = true;
        resolve();
      };
    });
    worker.on('message', (reply: Reply) => this.awaited?.(reply));
    worker.on('error', (error) => this.die(error));
    worker.on('messageerror', (error) => this.die(error));
    worker.on('exit', (code) => this.die(`it ended with code ${code}`));
  }

  async call<M extends Method>(method: M, args: Arguments<M>): Promise<Result<M>> {
    const { value, failure } = await new Promise<Reply>((resolve) => {
      if (this.death) return resolve({ failure: this.death });
      this.awaited = resolve;
      this.worker.postMessage({ method, args } satisfies Request);
    });
    if (failure) throw fromFailure(failure);
    return value as Result<M>;
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private die(cause: unknown): void {
    const message = `A worker thread crashed: ${cause instanceof Error ? cause.message : String(cause)}`;
    this.death ??= { kind: 'fault', message, stack: cause instanceof Error ? cause.stack : message };
    this.awaited?.({ failure: this.death });
  }
}
