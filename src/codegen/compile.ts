import type { State } from '../core/evaluate.js';
import { LimitExceeded } from '../core/limits.js';
import { Check, type Label } from '../engine/model.js';
import type { Relation } from '../ir/relation.js';
import { defineEntryPoints } from './entry-points.js';
import type { ModelImage } from './image.js';
import { labelsOf, type FairnessCondition } from './labels.js';
import { Machine } from './machine.js';
import type { CompileOptions } from './options.js';
import { Output } from './output.js';
import { Program } from './program.js';
import { defineSymmetry } from './symmetry/define.js';

export type { FairnessCondition } from './labels.js';

export interface Compiled {
  readonly image: ModelImage;
  readonly labels: readonly Label[];
  readonly conditions: readonly FairnessCondition[];
  readonly encode: (state: State) => Int32Array;
  /** `offset` counts 32-bit words. */
  readonly decode: (words: Int32Array, offset?: number) => State;
}

/** Compiles a relation to WebAssembly. Throws `LimitExceeded` if it is too large. */
export function compile(relation: Relation, options: CompileOptions): Compiled {
  const machine = new Machine(new Program(), relation);
  const { layout } = machine;
  try {
    return {
      image: buildImage(machine, options),
      ...labelsOf(relation),
      encode: (state) => layout.encode(state),
      decode: (words, offset) => layout.decode(words, offset),
    };
  } catch (error) {
    const overflowed = error instanceof RangeError && error.message.includes('call stack');
    throw overflowed ? new LimitExceeded('a step of this spec is too deeply nested to compile') : error;
  }
}

function buildImage(machine: Machine, options: CompileOptions): ModelImage {
  const { program, layout, relation } = machine;
  const checks = Check.firstFree + options.properties.length + (options.coverage ? relation.sites.length : 0);
  const atoms = options.atoms?.length ?? 0;
  const output = new Output(program, layout.stored.words, checks, atoms);
  const prepare = program.addFunction({ parameters: [] });
  defineEntryPoints(machine, output, options, prepare);
  const symmetry = options.symmetry ? defineSymmetry(machine) : undefined;
  // A call that the host broke off leaves the globals anywhere.
  output.start(prepare);
  const memoryBytes = program.resetStack(prepare);
  const { constants, limitCell } = program;
  const sizes = { words: 2 * layout.stored.words, bits: layout.stored.bits, checks, atoms };
  return { module: program.build(), memoryBytes, constants, limitCell, ...sizes, buffers: output.buffers, symmetry };
}
