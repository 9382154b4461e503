import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { now } from '../clock.js';

/** Waking a thread that sleeps takes a good part of this, and threads meet twice in every round. */
const WATCH_MS = 2;
const LOOKS_BETWEEN_TIMES = 1000;

/** It can be sent to a thread, if its port is transferred. */
export interface LineEnd {
  readonly port: MessagePort;
  /** One shared word: how many messages have been sent, either way. It is far cheaper to watch than the port. */
  readonly sent: Int32Array;
  /** Whether a thread that watches for a message keeps no other from working. */
  readonly hasOwnCore: boolean;
}

export function lineEnds(hasOwnCore: boolean): LineEnd[] {
  const { port1, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(4));
  return [port1, port2].map((port) => ({ port, sent, hasOwnCore }));
}

/** One end of a channel on which requests and replies take turns. */
export class Line<Sent, Received> {
  /** How many messages this end has sent or waited for. It wraps as the shared word does. */
  private known = 0;

  constructor(private readonly end: LineEnd) {}

  send(message: Sent): void {
    this.end.port.postMessage(message);
    Atomics.add(this.end.sent, 0, 1);
    this.known = (this.known + 1) | 0;
  }

  receive(): Promise<Received> {
    const { port, sent, hasOwnCore } = this.end;
    this.known = (this.known + 1) | 0;
    const deadline = now() + WATCH_MS;
    while (hasOwnCore && !reaches(sent, this.known) && now() < deadline);
    const received = receiveMessageOnPort(port);
    return received ? Promise.resolve(received.message as Received) : new Promise((got) => port.once('message', got));
  }
}

function reaches(word: Int32Array, value: number): boolean {
  for (let look = 0; look < LOOKS_BETWEEN_TIMES; look++) if (Atomics.load(word, 0) === value) return true;
  return false;
}
