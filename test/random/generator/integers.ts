import { BOOL, range, type RangeType } from '../../../src/core/type.js';
import { binders, setOf, value } from './expressions.js';
import { canWrite, declaredTypes, deeper, someType, type Scope } from './scope.js';

const MAX = Number.MAX_SAFE_INTEGER;

/** An expression, and a bound on its absolute value by which overflow is avoided. */
interface Integer {
  readonly text: string;
  readonly most: number;
}

export function numeral(number: number): string {
  return number < 0 ? `(${number})` : `${number}`;
}

/** Any arithmetic, folded or clamped into the range. */
export function integerIn({ low, high }: RangeType, scope: Scope): string {
  const { text } = integer(scope);
  if (high - low >= MAX || scope.dice.chance(0.25)) return `min(max(${text}, ${numeral(low)}), ${numeral(high)})`;
  return `(${text} mod ${high - low + 1}${low === 0 ? '' : ` + ${numeral(low)}`})`;
}

export function integer(scope: Scope): Integer {
  const { dice } = scope;
  const inner = deeper(scope);
  const nests = scope.depth > 0;
  const queues = declaredTypes(scope).filter((type) => type.kind === 'seq' && canWrite(type, scope));
  const leaf = () => {
    const type = someType(scope, ({ kind }) => kind === 'range') as RangeType;
    return { text: value(type, inner), most: Math.max(Math.abs(type.low), Math.abs(type.high)) };
  };
  const arithmetic = () => {
    const [left, right] = [integer(inner), dice.chance(0.3) ? { text: '1', most: 1 } : integer(inner)];
    const operator = dice.pick(['+', '+', '-', '*']);
    const most = operator === '*' ? left.most * right.most : left.most + right.most;
    return most > MAX && !dice.slips() ? left : { text: `(${left.text} ${operator} ${right.text})`, most };
  };
  const division = () => {
    const [left, right] = [integer(inner), integer(inner)];
    const constant = dice.pick([1, 2, 3, 4, 7, 2 ** 32, 10 ** 12]);
    const divisor = dice.slips() ? right.text : dice.chance(0.5) ? `max(${right.text}, 1)` : constant;
    const operator = dice.pick(['div', 'mod']);
    const most = operator === 'div' ? left.most : Math.max(right.most, constant);
    return { text: `(${left.text} ${operator} ${divisor})`, most };
  };
  const signed = () => {
    const { text, most } = integer(inner);
    return { text: dice.chance(0.5) ? `(-${text})` : `abs(${text})`, most };
  };
  const tally = () => {
    const [bound, body] = binders(inner);
    if (dice.chance(0.5)) return { text: `(count ${bound}: ${value(BOOL, body)})`, most: 2 ** 16 };
    const term = integer(body);
    const fitting = term.most < 2 ** 36 || dice.slips() ? term.text : value(range(-5, 5), body);
    return { text: `(sum ${bound}: ${fitting})`, most: 2 ** 16 * Math.min(Math.max(term.most, 5), 2 ** 36) };
  };
  return dice.oneOf<Integer>(
    [6, leaf],
    [nests && 6, arithmetic],
    [nests && 2, division],
    [nests && 1, signed],
    [nests && 2, tally],
    [nests && 2, () => ({ text: `(#${setOf(someType(scope), inner)})`, most: 2 ** 16 })],
    [queues.length > 0 && 1, () => ({ text: `(#${value(dice.pick(queues), inner)})`, most: 8 })],
  );
}
