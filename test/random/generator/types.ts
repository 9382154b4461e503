import { BOOL, cardinality, range, type Type } from '../../../src/core/type.js';
import type { Dice } from './dice.js';
import { declaredTypes, spellOut, typeText } from './scope.js';

const MAX = Number.MAX_SAFE_INTEGER;

/** Chosen for the edges of words, of masks and of exact arithmetic. */
const WIDE_RANGES = [
  range(0, 31),
  range(0, 32),
  range(1, 64),
  range(-3, 66),
  range(0, 129),
  range(-100_000, 2_000_000),
  range(0, 2 ** 31 - 1),
  range(-(2 ** 31), 2 ** 31 - 1),
  range(2 ** 32 - 2, 2 ** 32 + 1),
  range(0, 2 ** 32),
  range(-(2 ** 40), 2 ** 45),
  range(MAX - 3, MAX),
  range(0, MAX),
  range(-MAX, MAX - 1),
];

/** Each type is built from those before it. Without `wide`, none has more than a few values. */
export function declareTypes(dice: Dice, wide: boolean): { types: Map<Type, string>; lines: string[] } {
  const types = new Map<Type, string>();
  const scope = { types, dice };
  const lines: string[] = [];
  const declare = (type: Type, text = spellOut(type, scope)) => {
    const name = 'name' in type ? type.name : dice.fresh('T');
    lines.push(`type ${name} = ${text}`);
    types.set(type, name);
  };

  const top = dice.between(1, 2);
  lines.push(`const N${dice.chance(0.3) ? ': int' : ''} = ${top + 1}`);
  declare(BOOL);
  declare(range(0, top), '0..N - 1');
  const low = dice.between(-3, 2);
  declare(range(low, low + dice.between(0, wide ? 5 : 2)));
  const values = dice.times(1, wide ? 5 : 3, () => dice.fresh('e'));
  declare({ kind: 'enum', name: dice.fresh('E'), values }, `enum { ${values.join(', ')} }`);
  for (let i = dice.pick([0, 0, 1, 1, 1, 2]); i > 0; i--) {
    const size = dice.pick([1, 2, 2, 3, 3]);
    declare({ kind: 'symmetric', name: dice.fresh('S'), size }, `symmetric ${size}`);
  }
  if (wide) dice.times(1, 2, () => declare({ ...dice.pick(WIDE_RANGES) }));

  for (let i = dice.between(2, wide ? 8 : 4); i > 0; i--) {
    const type = compound(dice, types, wide);
    if (wide ? leavesOf(type) > 150 : cardinality(type) > 9) continue;
    if (type.kind === 'array' && !types.has(type.element)) declare(type.element);
    if (type.kind !== 'record') declare(type);
    else declare(type, `record ${type.fields.map((f) => `${f.name}: ${typeText(f.type, scope)}`).join(', ')} end`);
  }
  return { types, lines };
}

function compound(dice: Dice, types: Map<Type, string>, wide: boolean): Type {
  const part = (most = wide ? Infinity : 4, test = (type: Type) => type.kind !== 'never') => {
    const candidates = declaredTypes({ types }, most).filter(test);
    return dice.pick(dice.chance(0.5) ? candidates.slice(-3) : candidates);
  };
  const field = () => ({ name: dice.fresh('f'), type: part() });
  const messages = declaredTypes({ types }, 140).filter(({ kind }) => kind === 'record');
  return dice.oneOf<Type>(
    [2, () => ({ kind: 'optional', inner: part(undefined, ({ kind }) => kind !== 'optional') })],
    [3, () => ({ kind: 'array', index: part(wide && dice.chance(0.15) ? 70 : 9), element: part() })],
    [wide && 1, () => ({ kind: 'array', index: part(4), element: { kind: 'array', index: part(4), element: part() } })],
    [3, () => ({ kind: 'set', element: part(wide ? 140 : 3) })],
    [wide && messages.length > 0 && 4, () => ({ kind: 'set', element: dice.pick(messages) })],
    [2, () => ({ kind: 'seq', capacity: dice.between(1, wide ? 4 : 2), element: part() })],
    [2, () => ({ kind: 'record', name: dice.fresh('R'), fields: dice.times(1, 3, field) })],
  );
}

/** Roughly what a value of the type costs the interpreter. */
function leavesOf(type: Type): number {
  if (type.kind === 'array') return cardinality(type.index) * leavesOf(type.element);
  if (type.kind === 'seq') return type.capacity * leavesOf(type.element);
  if (type.kind === 'record') return type.fields.reduce((sum, field) => sum + leavesOf(field.type), 0);
  if (type.kind === 'set') return Math.min(cardinality(type.element), 8) * leavesOf(type.element);
  return type.kind === 'optional' ? leavesOf(type.inner) : 1;
}

/** A type of the same sort with other ranges and capacities, so that values have to be converted. */
export function relativeOf(type: Type, dice: Dice): Type {
  switch (type.kind) {
    case 'range':
      if (dice.chance(0.15)) return dice.pick(WIDE_RANGES);
      return range(Math.max(-MAX, type.low - dice.between(0, 2)), Math.min(MAX, type.high + dice.between(0, 2)));
    case 'optional':
      return { ...type, inner: relativeOf(type.inner, dice) };
    case 'seq':
      return { ...type, capacity: type.capacity + dice.between(0, 1), element: relativeOf(type.element, dice) };
    case 'array':
    case 'set':
      return { ...type, element: relativeOf(type.element, dice) };
    default:
      return type;
  }
}
