import { MAX_SET_SIZE } from '../../core/limits.js';
import { cardinality, elementOf, type SetType } from '../../core/type.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { isSmall, WORD, wordsOf } from '../layout/layout.js';
import { boundsOf, capacityOf, fits, isMask } from '../layout/shape.js';
import { exceedLimitIf, type Emitter } from '../program.js';
import { equal, orderedScalars } from './compare.js';
import { encode, materialize } from './encode.js';
import { itemOf, lengthOf } from './lists.js';
import { fromOrdinal, ordinal } from './ordinal.js';
import { eachWord, elementAt, readBits, readWord } from './place.js';
import {
  asScalar,
  integer,
  UNREACHABLE,
  scalar,
  settle,
  shapeOf,
  unwrap,
  type Scalar,
  type Stored,
  type Val,
} from './val.js';

/** The condition that `build` makes, or false if it jumps to `miss`. */
function unlessMissed({ fn }: Emitter, build: (miss: Label) => t.Term): t.Term {
  return fn.block((miss) => {
    const start = fn.hole();
    const condition = build(miss);
    if (miss.uses === 0) return condition;
    const result = fn.into(start, () => fn.register(t.FALSE));
    fn.set(result, condition);
    return result;
  });
}

export function contains(out: Emitter, set: Val, value: Val): t.Term {
  const { fn } = out;
  const member = value.kind === 'scalar' && value.term.size <= 8 ? value : settle(out, value);
  if (member.kind === 'never') return t.FALSE;
  switch (set.kind) {
    case 'members':
      return set.items.reduce((found, item) => t.either(found, equal(out, item, member)), t.FALSE);
    case 'interval':
      return unlessMissed(out, (miss) => {
        const number = asScalar(unwrap(out, member, miss));
        return t.both(orderedScalars('<=', set.from, number), orderedScalars('<=', number, set.to));
      });
    case 'universe':
      return unlessMissed(out, (miss) => {
        if (!fits(shapeOf(member), set.element)) encode(out, member, set.element, miss);
        return t.TRUE;
      });
    case 'combination': {
      const [left, right] = [contains(out, set.left, member), contains(out, set.right, member)];
      if (set.operator === 'union') return t.either(left, right);
      return t.both(left, set.operator === 'inter' ? right : t.isZero(right));
    }
    case 'stored':
      if (!isMask(set.type as SetType)) {
        return unlessMissed(out, (miss) => {
          fn.block((found) => {
            eachMember(out, set, (item) => fn.jumpIf(equal(out, item, member), found));
            fn.jump(miss);
          });
          return t.TRUE;
        });
      }
      return unlessMissed(out, (miss) => {
        const bit = ordinal(out, member, elementOf(set.type), miss);
        return t.toI32(readBits(elementAt(set.place, set.type, 1, isSmall(set.type) ? bit : fn.pin(bit)), 1));
      });
    default:
      return t.FALSE;
  }
}

/** Visits the members in ascending order, in a loop. `visit` is called at most once. */
export function eachMember(out: Emitter, set: Val, visit: (member: Val) => void): void {
  const { fn } = out;
  const element = elementOf(shapeOf(set));
  if (cardinality(element) === 0) return;
  if (set.kind === 'members' && set.items.length === 1) return visit(set.items[0]);
  if (set.kind === 'interval' || set.kind === 'universe') {
    const size = sizeOf(out, set);
    if (size.low > MAX_SET_SIZE) return;
    const from = set.kind === 'interval' ? fn.pin(set.from.term) : t.i64(0);
    const member = (i: t.Term): Val =>
      set.kind === 'interval'
        ? scalar(fn.pin(t.add(from, i)), set.from.low, set.to.high)
        : fromOrdinal(out, i, element);
    return fn.repeat(size.term, (i) => visit(member(i)), 1);
  }
  const stored = settle(out, materialize(out, set)) as Stored;
  if (!isMask(stored.type as SetType)) return fn.repeat(lengthOf(stored).term, (i) => visit(itemOf(out, stored, i)), 1);
  fn.repeat(
    t.i64(wordsOf(stored.type)),
    (word) => {
      const bits = fn.register(readWord(stored.place, stored.type, word));
      fn.forever((end) => {
        fn.jumpIf(t.isZero(bits), end);
        const position = fn.pin(t.add(t.mul(word, WORD), t.trailingZeros(bits)));
        fn.set(bits, t.and(bits, t.sub(bits, 1)));
        visit(fromOrdinal(out, position, element));
      });
    },
    1,
  );
}

/** The members in ascending order, if they are known here and number at most `most`. */
export function knownMembers(out: Emitter, set: Val, most: number): (() => Val)[] | undefined {
  const numbered = (length: number, member: (i: number) => Val): (() => Val)[] | undefined =>
    length <= most ? Array.from({ length }, (_, i) => () => member(i)) : undefined;
  if (set.kind === 'universe')
    return numbered(cardinality(set.element), (i) => fromOrdinal(out, t.i64(i), set.element));
  if (set.kind === 'interval' && set.from.low === set.from.high && set.to.low === set.to.high) {
    return numbered(Math.max(0, set.to.low - set.from.low + 1), (i) => integer(set.from.low + i));
  }
  if (set.kind !== 'members') return undefined;
  const values = set.items.map((item) => (item.kind === 'scalar' && item.low === item.high ? item.low : NaN));
  const ascends = values.every((value, i) => (i === 0 ? !Number.isNaN(value) : value > values[i - 1]));
  return ascends ? numbered(values.length, (i) => set.items[i]) : undefined;
}

export function sizeOf(out: Emitter, set: Val): Scalar {
  const { fn } = out;
  if (set.kind === 'interval' || set.kind === 'universe') {
    const most = Math.min(cardinality(elementOf(shapeOf(set))), MAX_SET_SIZE + 1);
    const span = fn.pin(set.kind === 'interval' ? t.add(t.sub(set.to.term, set.from.term), 1) : t.i64(most));
    if (most > MAX_SET_SIZE) exceedLimitIf(out, t.gt(span, MAX_SET_SIZE), 'range');
    return scalar(t.select(t.gt(span, 0), span, 0), 0, most);
  }
  const stored = materialize(out, set);
  if (!isMask(stored.type as SetType)) return lengthOf(stored);
  const count = (word: t.Term): t.Term => t.popCount(readWord(stored.place, stored.type, word));
  if (isSmall(stored.type)) return scalar(count(t.i64(0)), 0, capacityOf(stored.type));
  const sum = fn.register(t.i64(0));
  eachWord(fn, stored.type, (word) => fn.set(sum, t.add(sum, count(word))));
  return scalar(fn.pin(sum), 0, capacityOf(stored.type));
}

export function isSubset(out: Emitter, left: Val, right: Val): t.Term {
  return equal(out, { kind: 'combination', operator: 'minus', left, right }, { kind: 'members', items: [] });
}

/** The least or greatest member. Jumps to `ifEmpty` if there is none. */
export function extremeMember(out: Emitter, set: Val, which: 'least' | 'greatest', ifEmpty: Label): Val {
  const { fn } = out;
  const element = elementOf(shapeOf(set));
  if (set.kind === 'interval') {
    fn.jumpIf(orderedScalars('>', set.from, set.to), ifEmpty);
    return which === 'least' ? set.from : set.to;
  }
  if (cardinality(element) === 0) {
    fn.jump(ifEmpty);
    return UNREACHABLE;
  }
  const bounds = set.kind === 'universe' && boundsOf(element);
  if (bounds) return integer(which === 'least' ? bounds.low : bounds.high);
  const stored = settle(out, materialize(out, set)) as Stored;
  if (!isMask(stored.type as SetType)) {
    const length = fn.pin(lengthOf(stored).term);
    fn.jumpIf(t.isZero(length), ifEmpty);
    return itemOf(out, stored, which === 'least' ? t.i64(0) : t.sub(length, 1));
  }
  const [position, words] = [fn.declare('i64'), wordsOf(stored.type)];
  fn.block((found) => {
    fn.repeat(t.i64(words), (i) => {
      const word = which === 'least' ? i : t.sub(t.i64(words - 1), i);
      const bits = fn.pin(readWord(stored.place, stored.type, word));
      const bit = which === 'least' ? t.trailingZeros(bits) : t.sub(t.i64(WORD - 1), t.leadingZeros(bits));
      fn.set(position, t.add(t.mul(word, WORD), bit));
      fn.jumpIf(t.ne(bits, 0), found);
    });
    fn.jump(ifEmpty);
  });
  return fromOrdinal(out, fn.pin(position), element);
}
