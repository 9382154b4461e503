import { MOST_PAGES, WASM_PAGE_BYTES } from '../../wasm/module-builder.js';

export const MOST_BYTES = MOST_PAGES * WASM_PAGE_BYTES;

const LARGEST_SPARE_BYTES = 2 ** 23;

/** The collector is slow to free shared memory, so one search after another uses the same. */
const spares: KernelMemory[] = [];

/**
 * The memory of some kernels. Only what is touched takes room. It is of the shared kind, so that other threads can
 * read it, and so that a view of it stays good when it grows.
 */
export class KernelMemory {
  private readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  cells = new Int32Array(this.memory.buffer);
  bytes = new Uint8Array(this.memory.buffer);

  /** It may hold anything. */
  static secondHand(): KernelMemory {
    return spares.pop() ?? new KernelMemory();
  }

  /** No thread may use it again. */
  giveUp(): void {
    if (this.cells.byteLength <= LARGEST_SPARE_BYTES) spares.push(this);
  }

  reserve(bytes: number): void {
    const { byteLength } = this.cells;
    if (bytes <= byteLength) return;
    const wanted = Math.min(Math.max(bytes, 1.25 * byteLength), MOST_BYTES);
    this.memory.grow(Math.ceil((wanted - byteLength) / WASM_PAGE_BYTES));
    this.cells = new Int32Array(this.memory.buffer);
    this.bytes = new Uint8Array(this.memory.buffer);
  }

  instantiate<Kernel>(module: WebAssembly.Module): Kernel {
    return new WebAssembly.Instance(module, { host: { memory: this.memory } }).exports as Kernel;
  }
}
