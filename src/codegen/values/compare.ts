import type { OrderOperator } from '../../core/expression.js';
import { cardinality, partsOf } from '../../core/type.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isSmall, wordsOf } from '../layout/layout.js';
import { isMask } from '../layout/shape.js';
import type { Emitter } from '../program.js';
import { alike } from './encode.js';
import { fieldOf, itemOf, lengthOf } from './lists.js';
import { pinPlace, readBits, readWord, sameWords } from './place.js';
import { settle, type Scalar, type Val } from './val.js';

function presence(val: Val): [t.Term, Val] {
  return val.kind === 'optional' ? [val.present, val.inner] : [t.TRUE, val];
}

export function equal(out: Emitter, a: Val, b: Val): t.Term {
  const { fn } = out;
  if (a.kind === 'never' || b.kind === 'never') return t.FALSE;
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    return a.high < b.low || b.high < a.low ? t.FALSE : t.eq(a.term, b.term);
  }
  if (a.kind === 'optional' || b.kind === 'optional') {
    const [[hasA, innerA], [hasB, innerB]] = [presence(a), presence(b)];
    const inner = (): t.Term => equal(out, innerA, innerB);
    return fn.choose(t.both(hasA, hasB), inner, () => t.isZero(t.either(hasA, hasB)));
  }
  const [x, y] = alike(out, a, b);
  if (isSmall(x.type)) return t.eq(readBits(x.place, bitsOf(x.type)), readBits(y.place, bitsOf(x.type)));
  return sameWords(fn, pinPlace(fn, x.place), pinPlace(fn, y.place), wordsOf(x.type));
}

const ORDERINGS = { '<': t.lt, '<=': t.le, '>': t.gt, '>=': t.ge };

export function ordered(out: Emitter, operator: OrderOperator, a: Val, b: Val): t.Term {
  if (a.kind === 'scalar' && b.kind === 'scalar') return orderedScalars(operator, a, b);
  return ORDERINGS[operator](compare(out, a, b), 0);
}

export function orderedScalars(operator: OrderOperator, a: Scalar, b: Scalar): t.Term {
  const holds = ORDERINGS[operator];
  const [nearest, farthest] = [holds(t.i64(a.high), b.low), holds(t.i64(a.low), b.high)];
  return nearest.constant === farthest.constant ? nearest : holds(a.term, b.term);
}

/** An i32 below, at or above zero, as `compareValues` has it. */
export function compare(out: Emitter, a: Val, b: Val): t.Term {
  const { fn } = out;
  const order = fn.register(t.i32(0));
  fn.block((decided) => {
    const decide = (above: t.Term, below: t.Term): void => {
      fn.set(order, t.sub(above, below));
      fn.jumpIf(order, decided);
    };
    const visit = (left: Val, right: Val): void => {
      if (left.kind === 'never' || right.kind === 'never') return;
      if (left.kind === 'scalar' && right.kind === 'scalar') {
        return decide(t.gt(left.term, right.term), t.lt(left.term, right.term));
      }
      if (left.kind === 'optional' || right.kind === 'optional') {
        const [[hasLeft, innerLeft], [hasRight, innerRight]] = [presence(left), presence(right)];
        decide(hasLeft, hasRight);
        return fn.when(t.both(hasLeft, hasRight), () => visit(innerLeft, innerRight));
      }
      const [x, y] = alike(out, settle(out, left), settle(out, right));
      const { type } = x;
      const visitItems = (i: t.Term, j: t.Term): void => visit(itemOf(out, x, i), itemOf(out, y, j));
      if (type.kind === 'record') return partsOf(type).forEach((_, i) => visit(fieldOf(x, i), fieldOf(y, i)));
      if (type.kind === 'array') return fn.repeat(t.i64(cardinality(type.index)), (i) => visitItems(i, i), 0);
      if (type.kind === 'set' && isMask(type)) {
        return fn.repeat(t.i64(wordsOf(type)), (i) => {
          const [p, q] = [x, y].map(({ place }) => readWord(place, type, t.sub(t.i64(wordsOf(type) - 1), i)));
          decide(t.gtUnsigned(p, q), t.ltUnsigned(p, q));
        });
      }
      const [m, n] = [x, y].map((list) => fn.pin(lengthOf(list).term));
      const position = (length: t.Term, i: t.Term): t.Term => (type.kind === 'set' ? t.sub(t.sub(length, 1), i) : i);
      fn.repeat(t.select(t.lt(m, n), m, n), (i) => visitItems(position(m, i), position(n, i)), 0);
      decide(t.gt(m, n), t.lt(m, n));
    };
    visit(a, b);
  });
  return fn.pin(order);
}
