import { Scratch, type Geometry } from '../kernels/geometry.js';
import { KernelMemory, MOST_BYTES } from '../kernels/kernel-memory.js';
import { compileSetKernel, type SetKernel } from '../kernels/set-kernel.js';
import { collectGarbage } from './release.js';

/** A smaller arena is kept for the next search. */
const KEPT_BYTES = 2 ** 25;

/** Memory for state sets, in pages of one size: what one set frees, any other can use. */
export class Arena {
  readonly memory = new KernelMemory();
  /** The set whose directories are in the scratch area. */
  selected?: object;
  private readonly kernels = new Map<number, SetKernel>();
  private readonly freed: number[] = [];
  private end: number = Scratch.end;

  constructor(
    readonly pageBytes: number,
    private readonly mostBytes: number,
    private readonly compile: (geometry: Geometry) => WebAssembly.Module,
  ) {}

  get freePages(): number {
    return this.freed.length + Math.floor((this.mostBytes - this.end) / this.pageBytes);
  }

  get isIdle(): boolean {
    return Scratch.end + this.freed.length * this.pageBytes === this.end;
  }

  kernelFor(geometry: Geometry): SetKernel {
    const kernel = this.kernels.get(geometry.stateBytes) ?? this.memory.instantiate<SetKernel>(this.compile(geometry));
    this.kernels.set(geometry.stateBytes, kernel);
    return kernel;
  }

  /** The addresses of so many pages, or an error and none. They are signed, as WebAssembly takes them. */
  take(count: number): number[] {
    const { end, freed, pageBytes } = this;
    const fresh = Math.max(0, count - freed.length);
    this.memory.reserve(end + fresh * pageBytes);
    this.end += fresh * pageBytes;
    const reused = freed.splice(freed.length - (count - fresh));
    return reused.concat(Array.from({ length: fresh }, (_, i) => (end + i * pageBytes) | 0));
  }

  give(pages: readonly number[]): void {
    for (const page of pages) this.freed.push(page);
  }
}

/** As many arenas as it takes, since WebAssembly can address only 4 GB in one. */
export class Arenas {
  private all: Arena[] = [];

  constructor(
    private readonly mostBytes = MOST_BYTES,
    private readonly compile: (geometry: Geometry) => WebAssembly.Module = compileSetKernel,
  ) {}

  withRoom(pageBytes: number, pages: number): Arena {
    const found = this.all.find((arena) => arena.pageBytes === pageBytes && arena.freePages >= pages);
    const arena = found ?? new Arena(pageBytes, this.mostBytes, this.compile);
    if (arena.freePages < pages) throw new RangeError('One set of states cannot allocate more than an arena.');
    if (!found) this.all.push(arena);
    return arena;
  }

  /** Gives the system back the large arenas that hold nothing. */
  trim(): void {
    const before = this.all.length;
    this.all = this.all.filter((arena) => !arena.isIdle || arena.memory.cells.byteLength <= KEPT_BYTES);
    if (this.all.length < before) collectGarbage();
  }
}

export const threadArenas = new Arenas();
