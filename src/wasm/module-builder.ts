import { flatten, Op, TYPE_CODE, unsigned, type Code, type ValueType } from './encoding.js';
import { FunctionBuilder, type Callee, type Register, type Signature } from './function-builder.js';
import { constant } from './term.js';

const Section = { type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 } as const;
export const WASM_PAGE_BYTES = 2 ** 16;
/** All that 32 bits can address. */
export const MOST_PAGES = 2 ** 16;
const HEADER = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** A module that imports its memory as `host.memory`, and its host functions from `host` too. */
export class ModuleBuilder {
  private readonly imports: (Callee & { readonly name: string })[] = [];
  private readonly functions: FunctionBuilder[] = [];
  private readonly globals: ValueType[] = [];
  private readonly exports = new Map<string, Callee>();

  constructor(private readonly memory: 'private' | 'shared' = 'private') {}

  importFunction(name: string, signature: Signature): Callee {
    if (this.functions.length > 0) throw new Error('imports come before functions');
    const callee = { ...signature, name, index: this.imports.length };
    this.imports.push(callee);
    return callee;
  }

  addFunction(signature: Signature): FunctionBuilder {
    const fn = new FunctionBuilder(this.imports.length + this.functions.length, signature);
    this.functions.push(fn);
    return fn;
  }

  /** Starts at zero. */
  addGlobal(type: ValueType): Register {
    const index = unsigned(this.globals.push(type) - 1);
    return { type, code: [Op.globalGet, index], size: 1, setter: [Op.globalSet, index] };
  }

  exportFunction(name: string, callee: Callee): void {
    this.exports.set(name, callee);
  }

  /** An exported function of so many i32s. */
  addExported(name: string, arity: number, result?: ValueType): FunctionBuilder {
    const fn = this.addFunction({ parameters: Array<ValueType>(arity).fill('i32'), result });
    this.exportFunction(name, fn);
    return fn;
  }

  build(): Uint8Array<ArrayBuffer> {
    const types = (list: readonly ValueType[]): Code => vector(list.map((type) => TYPE_CODE[type]));
    const signatures = [...this.imports, ...this.functions].map((fn) => [
      0x60,
      types(fn.parameters),
      types(fn.result ? [fn.result] : []),
    ]);
    const imports = this.imports.map((fn) => [text('host'), text(fn.name), 0, unsigned(fn.index)]);
    const limits = this.memory === 'shared' ? [3, 0, unsigned(MOST_PAGES)] : [0, 0];
    const memory = [text('host'), text('memory'), 2, limits];
    const globals = this.globals.map((type) => [TYPE_CODE[type], 1, constant(type, 0).code, Op.end]);
    const exports = Array.from(this.exports, ([name, fn]) => [text(name), 0, unsigned(fn.index)]);
    const bodies = this.functions.map((fn) =>
      sized(flatten([vector(fn.locals.map((type) => [1, TYPE_CODE[type]])), fn.body, Op.end])),
    );
    return Buffer.concat([
      HEADER,
      section(Section.type, flatten(vector(signatures))),
      section(Section.import, flatten(vector([...imports, memory]))),
      section(Section.function, flatten(vector(this.functions.map((fn) => unsigned(fn.index))))),
      section(Section.global, flatten(vector(globals))),
      section(Section.export, flatten(vector(exports))),
      section(Section.code, Buffer.concat([flatten(unsigned(bodies.length)), ...bodies])),
    ]);
  }
}

function vector(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function text(name: string): Code {
  return vector(Array.from(Buffer.from(name)));
}

function sized(bytes: Uint8Array): Uint8Array {
  return Buffer.concat([flatten(unsigned(bytes.length)), bytes]);
}

function section(id: number, content: Uint8Array): Uint8Array {
  return Buffer.concat([Uint8Array.of(id), sized(content)]);
}
