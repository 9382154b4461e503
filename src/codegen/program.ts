import { LimitExceeded, MAX_CALL_DEPTH } from '../core/limits.js';
import type { Label } from '../wasm/encoding.js';
import type { FunctionBuilder, Signature } from '../wasm/function-builder.js';
import { ModuleBuilder } from '../wasm/module-builder.js';
import { i32, type Term } from '../wasm/term.js';
import type { ModelImage } from './image.js';
import { codeOfLimit, type Limit } from './limits.js';

const MAX_MEMORY_BYTES = 2 ** 30;
const MAX_STACK_BYTES = 2 ** 26;
/** Engines refuse a function with more than 50,000. */
const MAX_LOCALS = 49_000;

/** Bits of `Program.status`: why the code jumped to a fault label. A plain run-time error sets none at first. */
export const Status = { failed: 1, limit: 2 } as const;

/** The module being built, and its memory. Every address is fixed here, so the generated code allocates nothing. */
export class Program {
  readonly module = new ModuleBuilder();
  readonly host = {
    /** (position, count): take away the successors in the buffer. */
    flush: this.module.importFunction('flush', { parameters: ['i32', 'i32'] }),
    /** (position, state index, 2 × check + onStep) */
    found: this.module.importFunction('found', { parameters: ['i32', 'i32', 'i32'] }),
  };
  readonly status = this.module.addGlobal('i32');
  /** Only recursive defs use the stack. */
  readonly stack = {
    top: this.module.addGlobal('i32'),
    end: this.module.addGlobal('i32'),
    depth: this.module.addGlobal('i32'),
  };
  readonly constants: ModelImage['constants'][number][] = [];
  private readonly functions: FunctionBuilder[] = [];
  private size = 0;
  private largestFrame = 0;
  /** An i32 that tells which limit was passed last. */
  readonly limitCell = this.allocate(4);

  allocate(bytes: number): number {
    const address = this.size;
    this.size += Math.ceil(bytes / 8) * 8;
    if (!(this.size <= MAX_MEMORY_BYTES)) throw new LimitExceeded('the values of this spec are too large to compile');
    return address;
  }

  constant(wordCount: number, write: (words: BigUint64Array) => void): number {
    const address = this.allocate(8 * wordCount);
    const words = new BigUint64Array(wordCount);
    write(words);
    this.constants.push({ address, words });
    return address;
  }

  addFunction(signature: Signature): FunctionBuilder {
    const fn = this.module.addFunction(signature);
    this.functions.push(fn);
    return fn;
  }

  routine(fn: FunctionBuilder): Routine {
    return { program: this, fn, temporary: (words) => ({ base: i32(0), offset: this.allocate(8 * words) }) };
  }

  noteStackFrame(bytes: number): void {
    this.largestFrame = Math.max(this.largestFrame, bytes);
  }

  /** Emits the emptying of the stack, which comes after all that is allocated. Returns the size of the memory. */
  resetStack(fn: FunctionBuilder): number {
    const end = this.size + Math.min(MAX_STACK_BYTES, this.largestFrame * (MAX_CALL_DEPTH + 1));
    fn.set(this.stack.top, this.size);
    fn.set(this.stack.end, end);
    fn.set(this.stack.depth, 0);
    fn.set(this.status, 0);
    return end;
  }

  build(): WebAssembly.Module {
    const tooLarge = new LimitExceeded('one step or property of this spec is too large to compile');
    if (this.functions.some((fn) => fn.locals.length > MAX_LOCALS)) throw tooLarge;
    try {
      return new WebAssembly.Module(this.module.build());
    } catch (error) {
      // V8 also limits the bytes of a function, its parameters, and the cases of a switch.
      const refused = error instanceof WebAssembly.CompileError && /maximum|limit|too large/.test(error.message);
      throw refused ? tooLarge : error;
    }
  }
}

/** A function under construction. */
export interface Routine {
  readonly program: Program;
  readonly fn: FunctionBuilder;
  /** Memory that belongs to this one place in the code. */
  readonly temporary: (words: number) => { readonly base: Term; readonly offset: number };
}

export interface Emitter extends Routine {
  /** Where to jump on a run-time error. */
  readonly fault: Label;
}

export function exceedLimitIf({ fn, program, fault }: Emitter, condition: Term, limit: Limit): void {
  fn.when(condition, () => {
    fn.store(i32(program.limitCell), 0, i32(codeOfLimit(limit)));
    fn.set(program.status, Status.limit);
    fn.jump(fault);
  });
}
