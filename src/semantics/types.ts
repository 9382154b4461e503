import { MAX_LIST_MEMBERS } from '../core/limits.js';
import type { Span } from '../core/source.js';
import { BOOL, cardinality, INT, partsOf, range, showType, type Type } from '../core/type.js';
import { counted } from '../core/wording.js';
import type { Name, OfKind, TypeDefinition, TypeExpression } from '../syntax/tree.js';
import { optional, setOf } from './build.js';
import { hasValues, mentionsInt } from './compatibility.js';
import { constantNumber } from './constant-value.js';
import type { Context } from './context.js';
import { MAX_STATE_BITS, MAX_TYPE_SIZE } from './limits.js';
import { checkEach, REPORTED } from './problems.js';
import { meaningAt, reportDuplicate, unknownName, wrongKind } from './scope.js';

export const BUILT_IN_TYPES: ReadonlyMap<string, Type> = new Map([
  ['bool', BOOL],
  ['int', INT],
]);

export function checkType(context: Context, node: TypeExpression): Type {
  switch (node.kind) {
    case 'named':
      return namedType(context, node.name);
    case 'range': {
      const [{ bound: low }, { bound: high }] = checkEach([node.low, node.high], (side) => ({
        bound: constantNumber(context, side, 'the bound of a range type'),
      }));
      return range(low, high);
    }
    case 'optional':
      return optional(checkType(context, node.inner));
    case 'set':
      return setOf(checkType(context, node.element));
    case 'seq': {
      const capacity = sizeFrom(context, node.capacity, 'the capacity of a sequence', 0);
      return { kind: 'seq', capacity, element: checkType(context, node.element) };
    }
    case 'array': {
      const parts = checkEach([...node.indices, node.element], (part) => checkType(context, part));
      return parts.reduceRight((element, index) => arrayOf(context, index, element, node.span));
    }
    case 'missing':
      throw REPORTED;
  }
}

function namedType(context: Context, name: Name): Type {
  const entry = context.scope.find(name.text);
  const builtIn = BUILT_IN_TYPES.get(name.text);
  if (builtIn && entry?.symbol.kind !== 'type') return builtIn;
  if (!entry) return unknownName(context, name, 'type', [...context.scope.names(['type']), ...BUILT_IN_TYPES.keys()]);
  const meaning = meaningAt(entry, name);
  return meaning.kind === 'type' ? meaning.type : wrongKind(context, name, meaning, 'a type');
}

function sizeFrom(
  context: Context,
  node: OfKind<TypeExpression, 'seq'>['capacity'],
  what: string,
  least: number,
): number {
  const size = constantNumber(context, node, what);
  if (size < least) context.problems.fail('empty-type', `${what} must be at least ${least}, and is ${size}`, node.span);
  if (size > MAX_TYPE_SIZE) tooLarge(context, node.span);
  return size;
}

/** The type that `type name = definition` declares. */
export function defineType(context: Context, name: Name, definition: TypeDefinition): Type {
  switch (definition.kind) {
    case 'enum':
      return { kind: 'enum', name: name.text, values: definition.values.map((value) => value.text) };
    case 'symmetric': {
      const size = sizeFrom(context, definition.size, 'the size of a symmetric type', 1);
      return { kind: 'symmetric', name: name.text, size };
    }
    case 'record':
      return recordType(context, name, definition);
    default:
      return checkType(context, definition);
  }
}

function recordType(context: Context, name: Name, definition: OfKind<TypeDefinition, 'record'>): Type {
  const declared = new Map<string, Span>();
  const fields = checkEach(definition.fields, (group) => {
    if (group.byReference) context.problems.report('misplaced-var', 'a field cannot be marked var', group.span);
    const type = checkType(context, group.type);
    return group.names.map((fieldName) => {
      const earlier = declared.get(fieldName.text);
      if (earlier) reportDuplicate(context, fieldName, earlier);
      declared.set(fieldName.text, fieldName.span);
      context.symbols.define(fieldName, 'field', { owner: name.text, type, scope: definition.span });
      const field = { name: fieldName.text, type };
      context.fields.set(field, fieldName.span);
      return field;
    });
  });
  return withinSize(context, { kind: 'record', name: name.text, fields: fields.flat() }, name.span);
}

export function arrayOf(context: Context, index: Type, element: Type, span: Span): Type {
  if (mentionsInt(index)) context.problems.fail('infinite-type', 'an array cannot be indexed by int', span);
  return withinSize(context, { kind: 'array', index, element }, span);
}

function withinSize(context: Context, type: Type, span: Span): Type {
  return sizeOf(type) > MAX_TYPE_SIZE ? tooLarge(context, span) : type;
}

function tooLarge({ problems }: Context, span: Span): never {
  return problems.fail('type-too-large', `a value of this type has more than ${counted(MAX_TYPE_SIZE, 'part')}`, span);
}

const sizes = new WeakMap<Type, number>();

/** Bounds both the size of a value and the cost of walking the type, whose parts may be shared. */
function sizeOf(type: Type): number {
  let size = sizes.get(type);
  if (size === undefined) {
    const parts = partsOf(type).reduce((sum, part) => sum + sizeOf(part), 0);
    size = Math.max(1, parts, type.kind === 'array' ? cardinality(type.index) * sizeOf(type.element) : 0);
    sizes.set(type, size);
  }
  return size;
}

/** About how many bits a value takes in a state. */
export function bitsOf(type: Type): number {
  const bitsFor = (count: number): number => (count <= 1 ? 0 : Math.ceil(Math.log2(count)));
  switch (type.kind) {
    case 'array':
      return cardinality(type.index) * bitsOf(type.element);
    case 'set':
      return Math.min(cardinality(type.element), MAX_LIST_MEMBERS * bitsOf(type.element));
    case 'seq':
      return bitsFor(type.capacity + 1) + type.capacity * Math.max(1, bitsOf(type.element));
    case 'record':
      return partsOf(type).reduce((sum, part) => sum + bitsOf(part), 0);
    case 'optional':
      return 1 + bitsOf(type.inner);
    default:
      return bitsFor(cardinality(type));
  }
}

/** Refuses a type that a variable cannot have. */
export function requireStorable({ problems }: Context, type: Type, name: string, span: Span): void {
  if (mentionsInt(type)) {
    const message = `${name} is stored, so its type must be finite; int is for constants and defs`;
    problems.fail('infinite-type', message, span, { suggestion: 'give a range, such as 0..7' });
  }
  if (!hasValues(type)) problems.fail('empty-type', `${name} can have no value: ${showType(type)} is empty`, span);
  if (!(bitsOf(type) <= MAX_STATE_BITS)) {
    problems.fail('state-too-wide', `${name} needs more than the ${counted(MAX_STATE_BITS, 'bit')} of a state`, span);
  }
}
