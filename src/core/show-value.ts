import type { List, Set } from 'immutable';
import type { Type } from './type.js';
import { ascending, valueAt, type Value } from './value.js';

/** A value as a spec would write it. Members of a symmetric type, which have no literal, read `RM1`, `RM2`, … */
export function showValue(value: Value, type: Type): string {
  if (value === null) return 'none';
  const items = (): Value[] => (value as List<Value>).toArray();
  switch (type.kind) {
    case 'optional':
      return showValue(value, type.inner);
    case 'enum':
      return type.values[value as number];
    case 'symmetric':
      return `${type.name}${(value as number) + 1}`;
    case 'set':
      return `{${showAll(ascending(value as Set<Value>), type.element).join(', ')}}`;
    case 'seq':
      return `[${showAll(items(), type.element).join(', ')}]`;
    case 'array': {
      const positional = type.index.kind === 'range' && type.index.low === 0;
      const key = (i: number): string => (positional ? '' : `${showValue(valueAt(i, type.index), type.index)}: `);
      const entries = showAll(items(), type.element).map((item, i) => key(i) + item);
      return `[${entries.join(', ')}]`;
    }
    case 'record': {
      const fields = items().map((item, i) => `${type.fields[i].name}: ${showValue(item, type.fields[i].type)}`);
      return `${type.name}(${fields.join(', ')})`;
    }
    default:
      return (value as number | boolean).toString();
  }
}

function showAll(values: readonly Value[], type: Type): string[] {
  return values.map((value) => showValue(value, type));
}
