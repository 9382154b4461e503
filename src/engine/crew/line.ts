import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { now } from '../clock.js';

/** Waking a thread that sleeps takes a good part of this, and threads meet twice in every round. */
const WATCH_MS = 2;

/** One end of a channel on which requests and replies take turns. */
export class Line<Sent, Received> {
  /** `hasOwnCore`: a thread that watches for a message keeps no other from working. */
  constructor(
    private readonly port: MessagePort,
    private readonly hasOwnCore: boolean,
  ) {}

  send(message: Sent): void {
    this.port.postMessage(message);
  }

  receive(): Promise<Received> {
    const deadline = now() + (this.hasOwnCore ? WATCH_MS : 0);
    do {
      const received = receiveMessageOnPort(this.port);
      if (received) return Promise.resolve(received.message as Received);
    } while (now() < deadline);
    return new Promise((resolve) => this.port.once('message', resolve));
  }
}
