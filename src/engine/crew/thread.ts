import type { MessagePort, Worker } from 'node:worker_threads';
import { fromFailure, toFailure, type Failure } from '../failure.js';
import type { Model } from '../model.js';
import { Line, lineEnds, type LineEnd } from './line.js';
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
export function serveSearch(model: Model, parent: MessagePort): void {
  const group = new ShareGroup(model);
  group.warmUp();
  // Calls go over a channel of their own, since only that can be watched.
  parent.once('message', (end: LineEnd) => {
    parent.postMessage('ready');
    void serve(group, new Line(end));
  });
}

async function serve(group: ShareGroup, line: Line<Reply, Request>): Promise<never> {
  for (;;) {
    const { method, args } = await line.receive();
    try {
      line.send({ value: invoke(group, method, args) });
    } catch (error) {
      line.send({ failure: toFailure(error) });
    }
  }
}

/** The `ShareGroup` of another thread. One call at a time; once the thread has died, every call fails. */
export class Thread {
  /** It has built its model, or died trying. */
  hasStarted = false;
  readonly started: Promise<void>;
  private readonly line: Line<Request, Reply>;
  private onDeath?: (reply: Reply) => void;
  private death?: Failure;

  constructor(
    private readonly worker: Worker,
    hasOwnCore: boolean,
  ) {
    const [near, far] = lineEnds(hasOwnCore);
    this.line = new Line(near);
    this.started = new Promise((resolve) => {
      this.onDeath = () => {
        this.hasStarted = true;
        resolve();
      };
      worker.once('message', this.onDeath);
    });
    worker.on('error', (error) => this.die(error));
    worker.on('exit', (code) => this.die(`it ended with code ${code}`));
    near.port.on('messageerror', (error) => this.die(error));
    worker.postMessage(far, [far.port]);
  }

  /** Makes a call, and returns what to call for its result. Until then this thread is free to work. */
  begin<M extends Method>(method: M, args: Arguments<M>): () => Promise<Result<M>> {
    this.line.send({ method, args });
    return async () => {
      const { value, failure } = await new Promise<Reply>((resolve) => {
        if (this.death) return resolve({ failure: this.death });
        this.onDeath = resolve;
        void this.line.receive().then(resolve);
      });
      if (failure) throw fromFailure(failure);
      return value as Result<M>;
    };
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private die(cause: unknown): void {
    const message = `A worker thread crashed: ${cause instanceof Error ? cause.message : String(cause)}`;
    this.death ??= { kind: 'fault', message, stack: cause instanceof Error ? cause.stack : message };
    this.onDeath?.({ failure: this.death });
  }
}
