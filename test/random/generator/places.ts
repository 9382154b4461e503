import { range, type Type } from '../../../src/core/type.js';
import { value } from './expressions.js';
import { canWrite, deeper, type Name, type Scope } from './scope.js';

/** A name, or a part of what it holds. Its indices are drawn when it is spelt. */
export interface Place {
  readonly root: Name;
  readonly type: Type;
  /** It is the content of an optional, and as an expression still has the optional's type. */
  readonly unwrapped: boolean;
  /** The text, and the conditions under which it can be evaluated. */
  readonly spell: () => { text: string; guards: string[] };
}

export function placesIn(scope: Scope): Place[] {
  return scope.names.flatMap((root) =>
    withParts({ root, type: root.type, unwrapped: false, spell: () => ({ text: root.text, guards: [] }) }, scope),
  );
}

function withParts(place: Place, scope: Scope): Place[] {
  const { type } = place;
  const part = (inner: Type, extend: (text: string) => string, guard?: (text: string) => string) => {
    const spell = () => {
      const { text, guards } = place.spell();
      return { text: extend(text), guards: guard && !scope.dice.slips() ? [...guards, guard(text)] : guards };
    };
    return withParts({ root: place.root, type: inner, unwrapped: type.kind === 'optional', spell }, scope);
  };
  const parts = () => {
    switch (type.kind) {
      case 'optional':
        return part(type.inner, String, (text) => `${text} != none`);
      case 'record':
        return type.fields.flatMap((field) => part(field.type, (text) => `${text}.${field.name}`));
      case 'seq': {
        const index = (text: string) => `${value(range(0, type.capacity), deeper(scope))} mod #${text}`;
        const item = (text: string) => `${text}[${scope.dice.chance(0.4) ? 0 : index(text)}]`;
        return part(type.element, item, (text) => `#${text} > 0`);
      }
      case 'array': {
        // A name of the index type could be an element of this very array, so the search for one stops somewhere.
        if (scope.depth < -1 || !canWrite(type.index, scope)) return [];
        const element = (text: string) => {
          const index = indexInto(type.index, scope);
          const isRow = place.root.type.kind === 'array' && place.root.type.element === type && !place.unwrapped;
          return isRow && scope.dice.chance(0.6) ? `${text.slice(0, -1)}, ${index}]` : `${text}[${index}]`;
        };
        return part(type.element, element);
      }
      default:
        return [];
    }
  };
  return [place, ...parts()];
}

function indexInto(type: Type, scope: Scope): string {
  const bound = scope.names.filter((name) => name.type === type && !name.writable);
  return bound.length > 0 && scope.dice.chance(0.6) ? scope.dice.pick(bound).text : value(type, deeper(scope));
}
