export type Type =
  | { readonly kind: 'bool' }
  | RangeType
  | { readonly kind: 'enum'; readonly name: string; readonly values: readonly string[] }
  | SymmetricType
  | { readonly kind: 'optional'; readonly inner: Type }
  | ArrayType
  | SetType
  | SeqType
  | RecordType
  /** Has no values: the members of `{}` and `[]`, and what `none` wraps. */
  | { readonly kind: 'never' };

export interface RangeType {
  readonly kind: 'range';
  readonly low: number;
  readonly high: number;
}

export interface SymmetricType {
  readonly kind: 'symmetric';
  readonly name: string;
  readonly size: number;
}

/** `array [A, B] of T` is `array [A] of array [B] of T`. */
export interface ArrayType {
  readonly kind: 'array';
  readonly index: Type;
  readonly element: Type;
}

export interface SetType {
  readonly kind: 'set';
  readonly element: Type;
}

export interface SeqType {
  readonly kind: 'seq';
  readonly capacity: number;
  readonly element: Type;
}

export interface RecordType {
  readonly kind: 'record';
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly type: Type }[];
}

export const BOOL: Type = { kind: 'bool' };
export const NEVER: Type = { kind: 'never' };
export const INT: RangeType = range(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

export function range(low: number, high: number): RangeType {
  return { kind: 'range', low, high };
}

/** How many values a type has; approximate past 2^53, and possibly `Infinity`. */
export function cardinality(type: Type): number {
  switch (type.kind) {
    case 'never':
      return 0;
    case 'bool':
      return 2;
    case 'range':
      return Math.max(0, type.high - type.low + 1);
    case 'enum':
      return type.values.length;
    case 'symmetric':
      return type.size;
    case 'optional':
      return cardinality(type.inner) + 1;
    case 'array':
      return power(cardinality(type.element), cardinality(type.index));
    case 'set':
      return power(2, cardinality(type.element));
    case 'seq':
      return sequenceCount(cardinality(type.element), type.capacity);
    case 'record':
      return type.fields.reduce((product, field) => product * cardinality(field.type), 1);
  }
}

/** By multiplication, since `**` need not be exact. */
function power(base: number, exponent: number): number {
  if (base <= 1) return exponent === 0 ? 1 : base;
  let result = 1;
  for (let i = 0; i < exponent && result < Infinity; i++) result *= base;
  return result;
}

/** The number of sequences of at most `capacity` letters from an alphabet of the given size. */
export function sequenceCount(alphabet: number, capacity: number): number {
  if (alphabet <= 1) return 1 + alphabet * capacity;
  let count = 1;
  for (let i = 0; i < capacity && count < Infinity; i++) count = 1 + alphabet * count;
  return count;
}

/** The types that a type is made of, an array's index included. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'optional':
      return [type.inner];
    case 'array':
      return [type.index, type.element];
    case 'set':
    case 'seq':
      return [type.element];
    case 'record':
      return type.fields.map((field) => field.type);
    default:
      return [];
  }
}

export function symmetricTypesIn(type: Type): SymmetricType[] {
  return type.kind === 'symmetric' ? [type] : partsOf(type).flatMap(symmetricTypesIn);
}

/** Whether a type has a first value that singles out no member of a symmetric type. */
export function hasFirstValue(type: Type): boolean {
  if (type.kind === 'array') return hasFirstValue(type.element);
  if (type.kind === 'record') return partsOf(type).every(hasFirstValue);
  return type.kind !== 'symmetric';
}

/** A type as a spec would write it. */
export function showType(type: Type): string {
  switch (type.kind) {
    case 'never':
      return 'nothing';
    case 'bool':
      return 'bool';
    case 'range':
      return type.low === INT.low && type.high === INT.high ? 'int' : `${type.low}..${type.high}`;
    case 'enum':
    case 'symmetric':
    case 'record':
      return type.name;
    case 'optional':
      return type.inner.kind === 'never' ? 'none' : `${asOneWord(showType(type.inner))}?`;
    case 'array':
      return `array [${showType(type.index)}] of ${showType(type.element)}`;
    case 'set':
      return `set of ${showType(type.element)}`;
    case 'seq':
      return `seq${Number.isFinite(type.capacity) ? ` [${type.capacity}]` : ''} of ${showType(type.element)}`;
  }
}

/** In `set of T?` the mark would belong to `T`, and in `1..2?` it would seem to belong to the 2. */
function asOneWord(type: string): string {
  return /[ .]/.test(type) ? `(${type})` : type;
}

/** The type of the members of a set, a sequence or an array. */
export function elementOf(type: Type): Type {
  return 'element' in type ? type.element : NEVER;
}
