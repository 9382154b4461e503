import { Set } from 'immutable';
import { elementOf, type Type } from '../../core/type.js';
import { ascending, type Value } from '../../core/value.js';
import * as t from '../../wasm/term.js';
import { encodeValue } from '../layout/codec.js';
import { bitsOf, elementOffset, isSmall, WORD, wordsOf } from '../layout/layout.js';
import { arrayOf, joinAll, shapeOfValue } from '../layout/shape.js';
import type { Program } from '../program.js';
import { at, inWord } from './place.js';
import { integer, NONE, type Stored, type Val } from './val.js';

/** A longer constant is kept encoded. */
const MAX_LISTED = 8;

export function constantVal(program: Program, value: Value, stated: Type): Val {
  if (value === null) return NONE;
  if (typeof value !== 'object') return integer(Number(value));
  const type = stated.kind === 'optional' ? stated.inner : stated;
  const items = Set.isSet(value) ? ascending(value) : value.toArray();
  if (type.kind === 'record') {
    return { kind: 'record', items: items.map((item, i) => constantVal(program, item, type.fields[i].type)) };
  }
  if (items.length > MAX_LISTED) {
    const shape = shapeOfValue(value, type);
    return encoded(program, shape, (words) => encodeValue(words, 0, shape, value));
  }
  const kind = type.kind === 'set' ? 'members' : type.kind === 'array' ? 'array' : 'seq';
  return { kind, items: items.map((item) => constantVal(program, item, elementOf(type))) };
}

/** An array of constants, to be indexed at run time. */
export function constantTable(program: Program, values: readonly Value[], type: Type): Stored {
  const element = joinAll(values.map((value) => shapeOfValue(value, type)));
  return encoded(program, arrayOf(values.length, element), (words) =>
    values.forEach((value, i) => encodeValue(words, elementOffset(bitsOf(element), i), element, value)),
  );
}

function encoded(program: Program, type: Type, write: (words: BigUint64Array) => void): Stored {
  if (!isSmall(type)) return { kind: 'stored', type, place: at(program.constant(wordsOf(type), write)) };
  const words = new BigUint64Array(1);
  write(words);
  return { kind: 'stored', type, place: inWord(t.i64(words[0]), WORD) };
}
