import { totalmem } from 'node:os';

const MB = 2 ** 20;
/** What a thread takes before it holds a state: its heap, its compiled code and its model. */
const THREAD_BYTES = 20 * MB;
/** The allocator cannot reuse every hole. */
const USABLE = 0.9;

/** Four fifths of the memory of the machine, or of the container if that has less. */
export function defaultMemory(): number {
  return Math.floor(0.8 * Math.min(totalmem(), process.constrainedMemory() || Infinity));
}

/** The bytes of states that each thread may hold, in a process that took `baseBytes` before the search. */
export function allowancePerThread(memory = defaultMemory(), baseBytes: number, threads: number): number {
  return Math.max(0, USABLE * ((memory - baseBytes) / threads - THREAD_BYTES));
}

/** How many of the threads wanted fit, if they may take half of the memory that is left. */
export function affordableThreads(memory = defaultMemory(), baseBytes: number, wanted: number): number {
  return Math.max(1, Math.min(wanted, Math.floor((memory - baseBytes) / 2 / THREAD_BYTES)));
}
