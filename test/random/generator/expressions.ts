import { BOOL, cardinality, partsOf, type SeqType, type SetType, type Type } from '../../../src/core/type.js';
import { condition } from './conditions.js';
import { integerIn, numeral } from './integers.js';
import { placesIn } from './places.js';
import { bind, canWrite, declaredTypes, deeper, fits, isOrdered, someType, type Scope } from './scope.js';
import { relativeOf } from './types.js';

/**
 * An operand whose value is of the type, unless the dice slip. `expected` says that the place tells the type,
 * which `none`, `{}`, `[]` and the list of an array's elements need.
 */
export function value(type: Type, scope: Scope, expected = false): string {
  const { dice } = scope;
  const inner = deeper(scope);
  const nests = scope.depth > 0;
  const places = placesIn(scope).filter(
    (place) => fits(place.type, type) && (!place.unwrapped || expected || type.kind === 'range'),
  );
  const defs = scope.defs.filter((def) => fits(def.result, type) && def.parameters.every((t) => canWrite(t, scope)));
  const queues = declaredTypes(scope).filter((queue) => queue.kind === 'seq' && queue.element === type);
  const tables = declaredTypes(scope).filter((t) => t.kind === 'array' && t.element === type && canWrite(t, scope));
  const records = declaredTypes(scope).filter(
    (t) => t.kind === 'record' && t.fields.some((field) => field.type === type) && canWrite(t, scope),
  );
  const read = () => {
    const place = dice.pick(places);
    const { text, guards } = place.spell();
    const content = place.unwrapped && !expected ? `(${text} + 0)` : text;
    if (guards.length === 0) return content;
    return `(if ${guards.join(' and ')} then ${content} else ${built(type, inner, false)})`;
  };
  const call = () => {
    const { name, parameters } = dice.pick(defs);
    return parameters.length === 0 ? name : `${name}(${parameters.map((t) => stored(t, inner)).join(', ')})`;
  };
  const head = () => {
    const queue = value(dice.pick(queues), inner);
    return dice.slips() ? `head(${queue})` : `head(${queue} ++ [${value(type, inner)}])`;
  };
  const lookUp = () => {
    const table = dice.pick(tables) as Type & { index: Type };
    return `${value(table, inner)}[${value(table.index, inner)}]`;
  };
  const select = () => {
    const record = dice.pick(records) as Type & { kind: 'record' };
    return `${value(record, inner)}.${record.fields.find((field) => field.type === type)?.name}`;
  };
  const extreme = () => dice.pick(['min', 'max']);
  const hasEnds = nests && isOrdered(type);
  return dice.oneOf(
    [places.length > 0 && scope.depth > -3 && (nests ? 10 : 24), read],
    [type.kind === 'bool' && nests ? 50 : 12, () => built(type, scope, expected)],
    [nests && 2, () => `(if ${value(BOOL, inner)} then ${value(type, inner)} else ${value(type, inner, expected)})`],
    [nests && defs.length > 0 && 5, call],
    [nests && queues.length > 0 && 2, head],
    [nests && tables.length > 0 && 1, lookUp],
    [nests && records.length > 0 && 1, select],
    [hasEnds && 1, () => `${extreme()}(${value(type, inner)}, ${value(type, inner)})`],
    [hasEnds && 1, () => `${extreme()}(${nonEmptySet(type, inner)})`],
  );
}

/** A value for a variable, a field or a parameter. A slip may leave it outside the type. */
export function stored(type: Type, scope: Scope): string {
  return value(scope.dice.slips() ? relativeOf(type, scope.dice) : type, scope, true);
}

export function setOf(element: Type, scope: Scope): string {
  return value({ kind: 'set', element }, scope);
}

export function nonEmptySet(element: Type, scope: Scope): string {
  return scope.dice.slips() ? setOf(element, scope) : `(${setOf(element, scope)} union {${value(element, scope)}})`;
}

/** `x in S`, and the scope that has `x`. */
export function binder(scope: Scope): [string, Scope] {
  const { dice } = scope;
  const whole = dice.chance(0.6);
  const type = whole ? dice.pick(declaredTypes(scope, 5)) : someType(scope);
  const [name, inner] = bind(scope, type);
  return [`${name} in ${whole ? scope.types.get(type) : setOf(type, scope)}`, inner];
}

export function binders(scope: Scope): [string, Scope] {
  const { dice } = scope;
  if (dice.chance(0.8)) return binder(scope);
  if (dice.chance(0.5)) {
    const [first, middle] = binder(scope);
    const [second, inner] = binder(middle);
    return [`${first}, ${second}`, inner];
  }
  const type = dice.pick(declaredTypes(scope, 3));
  const [first, middle] = bind(scope, type);
  const [second, inner] = bind(middle, type);
  return [`${first}, ${second} in ${scope.types.get(type)}`, inner];
}

/** The forms that belong to one kind of type. */
function built(type: Type, scope: Scope, expected: boolean): string {
  const { dice } = scope;
  const inner = deeper(scope);
  switch (type.kind) {
    case 'bool':
      return condition(scope);
    case 'range':
      if (scope.depth > 0 && dice.chance(0.7)) return integerIn(type, scope);
      return numeral(dice.pick([type.low, type.high, dice.between(type.low, type.high)]));
    case 'enum':
      return dice.pick(type.values);
    case 'optional':
      if (expected) return dice.chance(0.3) ? 'none' : value(type.inner, scope, true);
      return `(if ${value(BOOL, inner)} then ${value(type.inner, inner)} else none)`;
    case 'record':
      return `${type.name}(${type.fields.map((field) => `${field.name}: ${stored(field.type, inner)}`).join(', ')})`;
    case 'array': {
      const length = cardinality(type.index);
      if (expected && length <= 4 && ['range', 'enum'].includes(type.index.kind) && dice.chance(0.5)) {
        return `[${dice.times(length, length, () => value(type.element, inner, true)).join(', ')}]`;
      }
      const [name, body] = bind(length > 9 ? { ...inner, depth: Math.min(0, inner.depth) } : inner, type.index);
      // An array of lists and a list of arrays have no common type until they are stored.
      return `[${value(type.element, body, expected && !holdsArray(type.element))} for ${name} in ${scope.types.get(type.index)}]`;
    }
    case 'set':
      return builtSet(type, scope, expected);
    case 'seq':
      return builtSequence(type, scope, expected);
    default:
      return dice.pick(scope.names.filter((name) => name.type === type)).text;
  }
}

function holdsArray(type: Type): boolean {
  return type.kind === 'array' || partsOf(type).some(holdsArray);
}

function builtSet(type: SetType, scope: Scope, expected: boolean): string {
  const { dice } = scope;
  const { element } = type;
  const inner = deeper(scope);
  const nests = scope.depth > 0;
  const size = cardinality(element);
  const comprehension = () => {
    const [bound, body] = binders(inner);
    return `{${value(element, body)} for ${bound}${dice.chance(0.6) ? ` where ${value(BOOL, body)}` : ''}}`;
  };
  const reach = () => {
    const [name, body] = bind(inner, element);
    // Over a large type, only a body that stays within a small set is sure to end soon.
    const within = size > 9 ? ` inter ${value(type, inner)}` : '';
    return `(reach ${name} from ${value(type, inner)}: ${value(type, body)}${within})`;
  };
  const interval = () => {
    const low = value(element, inner);
    if (size <= 9 || (expected && size <= 140)) return `(${low}..${value(element, inner)})`;
    return `(${low}..min(${low}, ${numeral((element as Type & { high: number }).high - 2)}) + 2)`;
  };
  const other = () => setOf(dice.chance(0.3) ? relativeOf(element, dice) : element, inner);
  return dice.oneOf(
    [4, () => `{${dice.times(expected ? 0 : 1, 3, () => value(element, inner, expected)).join(', ')}}`],
    [scope.types.has(element) && size <= (expected ? 140 : 9) && 1, () => `${scope.types.get(element)}`],
    [nests && 4, () => `(${value(type, inner)} union ${value(type, inner)})`],
    [nests && 3, () => `(${value(type, inner)} ${dice.pick(['inter', 'minus'])} ${other()})`],
    [nests && 3, comprehension],
    [nests && 2, reach],
    [element.kind === 'range' && 2, interval],
  );
}

function builtSequence(type: SeqType, scope: Scope, expected: boolean): string {
  const { dice } = scope;
  const inner = deeper(scope);
  const item = () => value(type.element, inner, expected);
  if (scope.depth <= 0 || dice.chance(0.3)) {
    return `[${dice.times(expected ? 0 : 1, Math.min(3, type.capacity), item).join(', ')}]`;
  }
  const queue = value(type, { ...scope, depth: 0 });
  const last = `[${value(type.element, inner)}]`;
  const guarded = (guard: string, text: string) => (dice.slips() ? text : `(if ${guard} then ${text} else ${queue})`);
  return dice.oneOf(
    [2, () => guarded(`#${queue} < ${type.capacity}`, `(${queue} ++ ${last})`)],
    [1, () => guarded(`${queue} != []`, `tail(${queue})`)],
    [1, () => `tail(${value(type, inner)} ++ ${last})`],
    [1, () => `tail(${last} ++ ${value(type, inner)})`],
  );
}
