import type { Variable } from '../../core/expression.js';
import { symmetricTypesIn } from '../../core/type.js';
import * as t from '../../wasm/term.js';
import { NO_STAMP } from '../frame.js';
import type { SymmetryImage } from '../image.js';
import type { Machine } from '../machine.js';
import { encode } from '../values/encode.js';
import { at, clearWords, copyValue, copyWords } from '../values/place.js';
import { read, type Val } from '../values/val.js';
import { isSymmetric, isUnary } from './members.js';
import { renamed } from './rename.js';
import { credit, variableContext, type Signer } from './sign.js';

/** Defines `sign` and `rename` of `ModelExports`, if there is anything to permute. */
export function defineSymmetry(machine: Machine): SymmetryImage | undefined {
  const { program, layout } = machine;
  const variables = machine.relation.variables.filter(({ type }) => isSymmetric(type));
  const sizeOf = new Map(variables.flatMap(({ type }) => symmetricTypesIn(type)).map(({ name, size }) => [name, size]));
  const sizes = [...sizeOf.values()];
  if (sizes.every((size) => size <= 1)) return undefined;
  let members = 0;
  const starts = new Map(Array.from(sizeOf, ([name, size]) => [name, (members += size) - size]));
  const [table, signatures] = [program.allocate(4 * members), program.allocate(8 * members)];
  const [source, target, original, permuted] = Array.from({ length: 4 }, () => program.allocate(8 * layout.words));
  const [from, to] = [original, permuted].map((address) => machine.frameAt(t.i32(address), NO_STAMP));

  const define = (name: string, body: (out: Signer) => void): void => {
    const fn = program.addFunction({ parameters: [] });
    program.module.exportFunction(name, fn);
    machine.convert(fn, at(original), at(source), 'working');
    fn.block((fault) => body({ ...program.routine(fn), fault, starts, table, signatures }));
  };
  const valueOf = (variable: Variable): Val => read(from.placeOf(variable), variable.type);
  define('sign', (out) => {
    clearWords(out.fn, at(signatures), members);
    for (const variable of variables) credit(out, valueOf(variable), variable.type, variableContext(out, variable.id));
  });
  define('rename', (out) => {
    copyWords(out.fn, at(permuted), at(original), layout.words);
    for (const variable of variables) {
      const { type } = variable;
      copyValue(out.fn, to.placeOf(variable), encode(out, renamed(out, valueOf(variable), type), type), type);
    }
    machine.convert(out.fn, at(target), at(permuted), 'stored');
  });
  return { sizes, unary: variables.every(({ type }) => isUnary(type)), table, signatures, source, target };
}
