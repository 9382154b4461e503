import { List } from 'immutable';
import type { State } from '../../core/evaluate.js';
import type { Variable } from '../../core/expression.js';
import type { Relation } from '../../ir/relation.js';
import { decodeValue, encodeValue } from './codec.js';
import { bitsOf, pack, WORD, wordsOf } from './layout.js';

/** What a step copies before writing to it: one word of small variables, or one large variable. */
export interface Unit {
  readonly word: number;
  readonly words: number;
}

/** Where each variable lies. The scratch variables follow the words of the state. */
export class StateLayout {
  /** In 64-bit words, and at least one. */
  readonly words: number;
  readonly wordsWithScratch: number;
  readonly bits: number;
  /** Those of the state, without the scratch variables. */
  readonly units: readonly Unit[];
  private readonly offsets: readonly number[];
  private readonly unitAt = new Map<number, Unit>();

  constructor(private readonly relation: Relation) {
    const [state, scratch] = [relation.variables, relation.scratch].map((list) =>
      pack(list.map((v) => bitsOf(v.type))),
    );
    this.bits = state.end;
    this.words = Math.max(1, Math.ceil(state.bits / WORD));
    this.wordsWithScratch = this.words + Math.max(1, Math.ceil(scratch.bits / WORD));
    this.offsets = [...state.offsets, ...scratch.offsets.map((offset) => offset + this.words * WORD)];
    for (const word of [0, this.words]) this.unitAt.set(word, { word, words: 1 });
    for (const variable of [...relation.variables, ...relation.scratch]) {
      const [word, words] = [Math.floor(this.offsets[variable.id] / WORD), wordsOf(variable.type)];
      if (words > (this.unitAt.get(word)?.words ?? 0)) this.unitAt.set(word, { word, words });
    }
    this.units = [...this.unitAt.values()].filter((unit) => unit.word < this.words);
  }

  locate(variable: Variable): { unit: Unit; shift: number } {
    const offset = this.offsets[variable.id];
    return { unit: this.unitAt.get(Math.floor(offset / WORD)) as Unit, shift: offset % WORD };
  }

  encode(state: State): Int32Array {
    const words = new BigUint64Array(this.words);
    for (const { id, type } of this.relation.variables) encodeValue(words, this.offsets[id], type, state.get(id, null));
    return new Int32Array(words.buffer);
  }

  decode(packed: Int32Array, offset = 0): State {
    const words = new BigUint64Array(Int32Array.from(packed.subarray(offset, offset + 2 * this.words)).buffer);
    return List(this.relation.variables.map(({ id, type }) => decodeValue(words, this.offsets[id], type)));
  }
}
