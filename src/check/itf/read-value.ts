import { List, Set } from 'immutable';
import { showValue } from '../../core/show-value.js';
import { cardinality, showType, type ArrayType, type RecordType, type Type } from '../../core/type.js';
import { conforms, ordinalOf, valueAt, type Value } from '../../core/value.js';
import type { Json } from './document.js';

/**
 * Reads ITF's forms, and the plain JSON that a logging program would write for the same value. A number outside its
 * range is read all the same: it is no fault of the file, but a step that the spec does not have.
 */
export function readValue(json: Json, type: Type): Value {
  switch (type.kind) {
    case 'bool':
      if (typeof json.value !== 'boolean') throw json.mismatch('true or false');
      return json.value;
    case 'range':
      return readInteger(json);
    case 'enum': {
      const index = type.values.indexOf(nameIn(json));
      if (index < 0) throw json.mismatch(`one of ${type.values.map((name) => `"${name}"`).join(', ')}`);
      return index;
    }
    case 'symmetric': {
      const name = nameIn(json);
      const index = Number(name.slice(type.name.length)) - 1;
      if (Number.isInteger(index) && index >= 0 && index < type.size && name === showValue(index, type)) return index;
      throw json.mismatch(`one of "${type.name}1" to "${type.name}${type.size}"`);
    }
    case 'optional': {
      const tag = json.field('tag')?.value;
      if (json.value === null || json.value === 'none' || tag === 'None') return null;
      return readValue((tag === 'Some' && json.field('value')) || json, type.inner);
    }
    case 'set':
      return Set(
        (json.field('#set') ?? json).items('a set: {"#set": […]}').map((item) => readValue(item, type.element)),
      );
    case 'seq':
      return List((json.field('#tup') ?? json).items().map((item) => readValue(item, type.element)));
    case 'array':
      return readArray(json, type);
    case 'record':
      return readRecord(json, type);
    case 'never':
      throw json.mismatch('absent');
  }
}

export function readInteger(json: Json): number {
  const digits = json.field('#bigint')?.name() ?? '';
  const value = /^-?\d+$/.test(digits) ? Number(digits) : json.value;
  if (typeof value !== 'number' || !Number.isInteger(value)) throw json.mismatch('an integer: 3 or {"#bigint": "3"}');
  // Adding 0 turns −0 into 0.
  return value + 0;
}

/** A string; or a variant's tag, as Quint writes enum values; or a number, as a numbered label may be written. */
function nameIn(json: Json): string {
  return typeof json.value === 'number' ? String(json.value) : (json.field('tag') ?? json).name();
}

function readArray(json: Json, type: ArrayType): Value {
  const size = cardinality(type.index);
  const entries = json.field('#map')?.items();
  if (!entries) {
    const expected = `a map, {"#map": [[key, value], …]}, or a list of ${size} values`;
    const items = json.items(expected);
    if (items.length !== size) throw json.mismatch(expected);
    return List(items.map((item) => readValue(item, type.element)));
  }
  const elements = new Map<number, Value>();
  for (const entry of entries) {
    const pair = entry.items('a pair, [key, value]');
    if (pair.length !== 2) throw entry.mismatch('a pair, [key, value]');
    const key = readValue(pair[0], type.index);
    if (!conforms(key, type.index)) throw pair[0].mismatch(`in ${showType(type.index)}`);
    if (elements.has(ordinalOf(key, type.index))) throw pair[0].error('this key is in the map twice');
    elements.set(ordinalOf(key, type.index), readValue(pair[1], type.element));
  }
  return List(
    Array.from({ length: size }, (_, i) => {
      const element = elements.get(i);
      if (element === undefined)
        throw json.error(`this map lacks the key ${showValue(valueAt(i, type.index), type.index)}`);
      return element;
    }),
  );
}

function readRecord(json: Json, { fields }: RecordType): Value {
  const expected = `a record with the fields ${fields.map(({ name }) => name).join(', ')}`;
  if (json.keys.length !== fields.length) throw json.mismatch(expected);
  return List(
    fields.map(({ name, type }) => {
      const field = json.field(name);
      if (!field) throw json.mismatch(expected);
      return readValue(field, type);
    }),
  );
}
