import { is, type List, Set } from 'immutable';
import type { BinaryOperator, LogicOperator, UnaryOperator } from './expression.js';
import { RuntimeError } from './runtime-error.js';
import type { Span } from './source.js';
import { range } from './type.js';
import { ascending, compareValues, valuesOf, type Value } from './value.js';

export function applyUnary(operator: UnaryOperator, operand: Value, span: Span): Value {
  const list = operand as List<Value>;
  switch (operator) {
    case 'not':
      return operand === false;
    case 'negate':
      return 0 - (operand as number);
    case 'abs':
      return Math.abs(operand as number);
    case 'size':
      return list.size;
    case 'head':
    case 'tail':
      if (list.isEmpty()) throw new RuntimeError(`an empty sequence has no ${operator}`, span);
      return operator === 'head' ? list.first(null) : list.shift();
    case 'least':
    case 'greatest': {
      const member = ascending(operand as Set<Value>).at(operator === 'least' ? 0 : -1);
      if (member === undefined) throw new RuntimeError(`an empty set has no ${operator} member`, span);
      return member;
    }
    case 'unwrap':
      if (operand === null) throw new RuntimeError('none is used as a value', span);
      return operand;
  }
}

export function applyBinary(operator: Exclude<BinaryOperator, LogicOperator>, a: Value, b: Value, span: Span): Value {
  const [x, y] = [a as number, b as number];
  const [s, t] = [a as Set<Value>, b as Set<Value>];
  switch (operator) {
    case '=':
      return is(a, b);
    case '!=':
      return !is(a, b);
    case '<':
      return compareValues(a, b) < 0;
    case '<=':
      return compareValues(a, b) <= 0;
    case '>':
      return compareValues(a, b) > 0;
    case '>=':
      return compareValues(a, b) >= 0;
    case 'min':
      return compareValues(a, b) <= 0 ? a : b;
    case 'max':
      return compareValues(a, b) >= 0 ? a : b;
    case '+':
      return exact(x + y, span);
    case '-':
      return exact(x - y, span);
    case '*':
      return exact(x * y, span);
    case 'div':
    case 'mod': {
      if (y <= 0) throw new RuntimeError(`the divisor is ${y}, and must be positive`, span);
      const remainder = x % y;
      if (operator === 'mod') return remainder < 0 ? remainder + y : remainder + 0;
      return (x - remainder) / y - (remainder < 0 ? 1 : 0) + 0;
    }
    case 'in':
      return t.has(a);
    case 'subseteq':
      return s.every((member) => t.has(member));
    case 'union':
      return s.union(t);
    case 'inter':
      return s.filter((member) => t.has(member));
    case 'minus':
      return s.filter((member) => !t.has(member));
    case '..':
      return Set(valuesOf(range(x, y)));
    case '++':
      return (a as List<Value>).concat(b as List<Value>);
  }
}

function exact(result: number, span: Span): number {
  if (!Number.isSafeInteger(result)) throw new RuntimeError('overflow: the result is beyond ±(2^53 − 1)', span);
  return result + 0; // turns −0 into 0
}
