import type { BinaryOperator, LogicOperator, UnaryOperator } from '../../core/expression.js';
import * as t from '../../wasm/term.js';
import type { Emitter } from '../program.js';
import { absolute, arithmetic, extremum, negate } from '../values/arithmetic.js';
import { equal, ordered } from '../values/compare.js';
import { chooseVal } from '../values/encode.js';
import { checkedIndex, itemOf, lengthOf, tailOf } from '../values/lists.js';
import { contains, extremeMember, isSubset, sizeOf } from '../values/sets.js';
import { asScalar, boolean, integer, settle, shapeOf, truth, UNREACHABLE, unwrap, type Val } from '../values/val.js';

export function unary(out: Emitter, operator: UnaryOperator, operand: Val): Val {
  if (operand.kind === 'never') return UNREACHABLE;
  switch (operator) {
    case 'not':
      return boolean(t.isZero(truth(operand)));
    case 'negate':
      return negate(asScalar(operand));
    case 'abs':
      return absolute(out, asScalar(operand));
    case 'size':
      return shapeOf(operand).kind === 'set' ? sizeOf(out, operand) : lengthOf(operand);
    case 'head':
      return itemOf(out, operand, checkedIndex(out, operand, integer(0)));
    case 'tail':
      return tailOf(out, operand);
    case 'least':
    case 'greatest':
      return extremeMember(out, operand, operator, out.fault);
    case 'unwrap':
      return unwrap(out, operand, out.fault);
  }
}

export function binary(out: Emitter, operator: Exclude<BinaryOperator, LogicOperator>, left: Val, right: Val): Val {
  if (left.kind === 'never' || right.kind === 'never') return UNREACHABLE;
  switch (operator) {
    case '=':
      return boolean(equal(out, left, right));
    case '!=':
      return boolean(t.isZero(equal(out, left, right)));
    case '<':
    case '<=':
    case '>':
    case '>=':
      return boolean(ordered(out, operator, left, right));
    case 'min':
    case 'max': {
      if (left.kind === 'scalar' && right.kind === 'scalar') return extremum(out, operator, left, right);
      const [a, b] = [settle(out, left), settle(out, right)];
      return chooseVal(
        out,
        ordered(out, operator === 'min' ? '<=' : '>=', a, b),
        () => a,
        () => b,
      );
    }
    case '+':
    case '-':
    case '*':
    case 'div':
    case 'mod':
      return arithmetic(out, operator, asScalar(left), asScalar(right));
    case 'in':
      return boolean(contains(out, right, left));
    case 'subseteq':
      return boolean(isSubset(out, left, right));
    case 'union':
    case 'inter':
    case 'minus':
      return { kind: 'combination', operator, left, right };
    case '..':
      return settle(out, { kind: 'interval', from: asScalar(left), to: asScalar(right) });
    case '++':
      return { kind: 'concatenation', left, right };
  }
}
