import { cardinality, partsOf, showType, symmetricTypesIn, type Type } from '../../../src/core/type.js';
import type { Dice } from './dice.js';

export interface Name {
  readonly text: string;
  readonly type: Type;
  readonly writable?: boolean;
  /** Usable only between brackets. */
  readonly shared?: boolean;
}

export interface Def {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly shared: boolean;
}

export interface Procedure {
  readonly name: string;
  readonly parameters: readonly Name[];
  /** `atomic` ones are called between brackets, `resting` ones outside, and `private` ones anywhere. */
  readonly kind: 'atomic' | 'resting' | 'private';
}

/** What the text at one place in a spec may mention. */
export interface Scope {
  readonly dice: Dice;
  /** The declared types, each with its name. */
  readonly types: ReadonlyMap<Type, string>;
  readonly names: readonly Name[];
  readonly defs: readonly Def[];
  readonly procedures: readonly Procedure[];
  /** Makers of conditions that only some places allow, such as `P@here` and `moved(P)`. */
  readonly tests: readonly ((scope: Scope) => string)[];
  /** How deep expressions may still nest. */
  readonly depth: number;
}

export function deeper(scope: Scope): Scope {
  return { ...scope, depth: scope.depth - 1 };
}

export function withNames(scope: Scope, ...names: Name[]): Scope {
  return { ...scope, names: [...scope.names, ...names] };
}

/** A new immutable name, and the scope that has it. */
export function bind(scope: Scope, type: Type): [string, Scope] {
  const text = scope.dice.fresh('x');
  return [text, withNames(scope, { text, type })];
}

export function outsideBrackets(scope: Scope): Scope {
  const [names, defs] = [scope.names.filter(({ shared }) => !shared), scope.defs.filter(({ shared }) => !shared)];
  return { ...scope, names, defs, tests: [] };
}

/** A symmetric type has no literals, so its values can be written only where some name holds one. */
export function canWrite(type: Type, scope: Scope): boolean {
  return symmetricTypesIn(type).every((symmetric) => scope.names.some((name) => name.type === symmetric));
}

export function declaredTypes(scope: Pick<Scope, 'types'>, most = Infinity): Type[] {
  return [...scope.types.keys()].filter((type) => cardinality(type) <= most);
}

export function someType(scope: Scope, test: (type: Type) => boolean = () => true): Type {
  return scope.dice.pick(declaredTypes(scope).filter((type) => canWrite(type, scope) && test(type)));
}

/** Whether every value of `type` is one of `target`. */
export function fits(type: Type, target: Type): boolean {
  if (type === target) return true;
  if (type.kind === 'range' && target.kind === 'range') return target.low <= type.low && type.high <= target.high;
  if (type.kind === 'array' && target.kind === 'array' && type.index !== target.index) return false;
  if (type.kind === 'seq' && target.kind === 'seq' && type.capacity > target.capacity) return false;
  if (type.kind !== target.kind || 'name' in type) return false;
  return partsOf(type).every((part, i) => fits(part, partsOf(target)[i]));
}

export function isOrdered(type: Type): boolean {
  return type.kind === 'range' || type.kind === 'enum' || (type.kind === 'seq' && isOrdered(type.element));
}

/** A declared type, by its name or spelt out. */
export function typeText(type: Type, scope: Pick<Scope, 'types' | 'dice'>): string {
  const name = scope.types.get(type);
  return name !== undefined && scope.dice.chance(0.7) ? name : spellOut(type, scope);
}

export function spellOut(type: Type, scope: Pick<Scope, 'types' | 'dice'>): string {
  switch (type.kind) {
    case 'optional':
      return `${scope.types.get(type.inner)}?`;
    case 'set':
      return `set of ${typeText(type.element, scope)}`;
    case 'seq':
      return `seq [${type.capacity}] of ${typeText(type.element, scope)}`;
    case 'array': {
      const { index, element } = type;
      const merged = element.kind === 'array' && scope.dice.chance(0.7);
      const indices = (merged ? [index, element.index] : [index]).map((part) => typeText(part, scope));
      return `array [${indices.join(', ')}] of ${typeText(merged ? element.element : element, scope)}`;
    }
    default:
      return showType(type);
  }
}
