import { BOOL, type Type } from '../../../src/core/type.js';
import { binders, setOf, value } from './expressions.js';
import { integer } from './integers.js';
import { placesIn } from './places.js';
import { canWrite, deeper, isOrdered, someType, type Scope } from './scope.js';
import { relativeOf } from './types.js';

export function condition(scope: Scope): string {
  const { dice } = scope;
  if (scope.depth < 0) return dice.pick(['true', 'false']);
  const inner = deeper(scope);
  const nests = scope.depth > 0;
  const held = placesIn(scope).filter(({ type }) => canWrite(type, scope));
  const subject = () => (held.length > 0 && dice.chance(0.8) ? dice.pick(held).type : someType(scope));
  const akin = (type: Type) => (dice.chance(0.25) ? relativeOf(type, dice) : type);
  const order = () => dice.pick(['<', '<=', '>', '>=']);
  const equality = () => {
    const type = subject();
    return `(${value(type, inner)} ${dice.pick(['=', '!='])} ${value(akin(type), inner, true)})`;
  };
  const ordering = () => {
    const type = someType(scope, isOrdered);
    const chained = dice.chance(0.2);
    const operands = dice.times(chained ? 3 : 2, chained ? 3 : 2, () => value(akin(type), inner));
    return `(${chained ? `${operands[0]} <= ${operands[1]} < ${operands[2]}` : operands.join(` ${order()} `)})`;
  };
  const membership = () => {
    const type = subject();
    const whole = scope.types.get(type);
    const set = dice.oneOf(
      [5, () => setOf(type, inner)],
      [whole !== undefined && 1, () => whole],
      [type.kind === 'range' && 2, () => `${value(type, inner)}..${value(type, inner)}`],
    );
    if (dice.chance(0.3)) return `(${setOf(akin(type), inner)} subseteq ${set})`;
    return `(${value(akin(type), inner)} ${dice.pick(['in', 'notin'])} ${set})`;
  };
  const quantified = () => {
    const [bound, body] = binders(inner);
    return `(${dice.pick(['forall', 'exists'])} ${bound}: ${value(BOOL, body)})`;
  };
  const connective = () => dice.pick(['and', 'and', 'or', 'or', '=>', '<=>']);
  return dice.oneOf(
    [6, equality],
    [2, ordering],
    [3, membership],
    [scope.tests.length > 0 && 6, () => dice.pick(scope.tests)(inner)],
    [nests && 1, () => `(${integer(inner).text} ${order()} ${integer(inner).text})`],
    [nests && 3, quantified],
    [nests && 5, () => `(${value(BOOL, inner)} ${connective()} ${value(BOOL, inner)})`],
    [nests && 1, () => `(not ${value(BOOL, inner)})`],
  );
}
