import { List } from 'immutable';
import type { State } from '../../core/evaluate.js';
import type { Variable } from '../../core/expression.js';
import type { Relation } from '../../ir/relation.js';
import { decodeValue, encodeValue } from './codec.js';
import { compactionOf, moveRuns, type Run } from './compaction.js';
import { bitsOf, lowBits, pack, WORD, wordsOf } from './layout.js';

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
  /** The search gets states in a stored form, which is narrower if there is a `compaction`. */
  readonly stored: { readonly words: number; readonly bits: number };
  readonly compaction?: readonly Run[];
  /** Those of the state, without the scratch variables. */
  readonly units: readonly Unit[];
  private readonly offsets: readonly number[];
  private readonly unitAt = new Map<number, Unit>();

  constructor(private readonly relation: Relation) {
    const [state, scratch] = [relation.variables, relation.scratch].map((list) =>
      pack(list.map((v) => bitsOf(v.type))),
    );
    this.words = Math.max(1, Math.ceil(state.bits / WORD));
    this.wordsWithScratch = this.words + Math.max(1, Math.ceil(scratch.bits / WORD));
    this.offsets = [...state.offsets, ...scratch.offsets.map((offset) => offset + this.words * WORD)];
    for (const word of [0, this.words]) this.unitAt.set(word, { word, words: 1 });
    for (const variable of [...relation.variables, ...relation.scratch]) {
      const [word, words] = [Math.floor(this.offsets[variable.id] / WORD), wordsOf(variable.type)];
      if (words > (this.unitAt.get(word)?.words ?? 0)) this.unitAt.set(word, { word, words });
    }
    this.units = [...this.unitAt.values()].filter((unit) => unit.word < this.words);
    const parts = relation.variables.map(({ id, type }) => ({ at: this.offsets[id], type }));
    this.compaction = compactionOf(this.words, parts);
    const bits = this.compaction?.reduce((sum, run) => sum + run.bits, 0) ?? state.end;
    this.stored = { bits, words: Math.max(1, Math.ceil(bits / WORD)) };
  }

  locate(variable: Variable): { unit: Unit; shift: number } {
    const offset = this.offsets[variable.id];
    return { unit: this.unitAt.get(Math.floor(offset / WORD)) as Unit, shift: offset % WORD };
  }

  /** The bits of these variables in each word that has any, unless there are more than `most` such words. */
  masksOf(variables: Iterable<Variable>, most: number): Map<number, bigint> | undefined {
    const masks = new Map<number, bigint>();
    for (const { id, type } of variables) {
      const [first, shift] = [Math.floor(this.offsets[id] / WORD), this.offsets[id] % WORD];
      const mask = lowBits(Math.min(WORD, bitsOf(type))) << BigInt(shift);
      for (let word = first; word < first + wordsOf(type); word++) {
        if (masks.set(word, (masks.get(word) ?? 0n) | mask).size > most) return undefined;
      }
    }
    return masks;
  }

  encode(state: State): Int32Array {
    const words = new BigUint64Array(this.words);
    for (const { id, type } of this.relation.variables) encodeValue(words, this.offsets[id], type, state.get(id, null));
    return new Int32Array(
      (this.compaction ? moveRuns(this.compaction, words, 'stored', this.stored.words) : words).buffer,
    );
  }

  decode(packed: Int32Array, offset = 0): State {
    const stored = new BigUint64Array(Int32Array.from(packed.subarray(offset, offset + 2 * this.stored.words)).buffer);
    const words = this.compaction ? moveRuns(this.compaction, stored, 'working', this.words) : stored;
    return List(this.relation.variables.map(({ id, type }) => decodeValue(words, this.offsets[id], type)));
  }
}
