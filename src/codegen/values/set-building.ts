import { cardinality, elementOf, type SetType } from '../../core/type.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isSmall } from '../layout/layout.js';
import { boundsOf, capacityOf, fits, isMask, sameShape } from '../layout/shape.js';
import { exceedLimitIf, type Emitter } from '../program.js';
import { extremum } from './arithmetic.js';
import { compare } from './compare.js';
import { encode, merge } from './encode.js';
import { elementPlace, itemOf, lengthOf, setLength } from './lists.js';
import { ordinal } from './ordinal.js';
import { copyValue, eachWord, elementAt, freshPlace, orBits, readBits, readWord, wordAt } from './place.js';
import { contains, eachMember } from './sets.js';
import { integer, isNarrower, read, settle, shapeOf, type Stored, type Val } from './val.js';

/** What to do about a member that is outside the target's type: jump there, or leave it out. */
type Outside = Label | 'drop';

/** Adds one member to an encoded set. */
export function insert(out: Emitter, target: Stored, member: Val, outside: Outside): void {
  if (member.kind === 'never') return;
  if (outside === 'drop') return out.fn.block((skip) => insert(out, target, member, skip));
  const type = target.type as SetType;
  if (!isMask(type)) return insertInOrder(out, target, member, outside);
  const bit = out.fn.pin(ordinal(out, member, type.element, outside));
  if (capacityOf(type) > 0) orBits(out.fn, elementAt(target.place, type, 1, bit), t.i64(1));
}

function insertInOrder(out: Emitter, list: Stored, member: Val, miss: Label): void {
  const { fn } = out;
  const element = elementOf(list.type);
  const value = settle(out, read(encode(out, member, element, miss), element));
  const length = fn.pin(lengthOf(list).term);
  const position = fn.register(length);
  fn.block((present) => {
    fn.forever((found) => {
      fn.jumpIf(t.isZero(position), found);
      const order = compare(out, itemOf(out, list, fn.pin(t.sub(position, 1))), value);
      fn.jumpIf(t.isZero(order), present);
      fn.jumpIf(t.lt(order, 0), found);
      fn.set(position, t.sub(position, 1));
    });
    exceedLimitIf(out, t.ge(length, capacityOf(list.type)), 'list');
    fn.repeat(t.sub(length, position), (i) => {
      const to = fn.pin(t.sub(length, i));
      copyValue(fn, elementPlace(list, to), elementPlace(list, t.sub(to, 1)), element);
    });
    copyValue(fn, elementPlace(list, position), encode(out, value, element), element);
    setLength(out, list, t.add(length, 1));
  });
}

/** Adds all members of `set` to an encoded set, a word at a time where it can. */
export function addMembers(out: Emitter, target: Stored, set: Val, outside: Outside): void {
  if (set.kind === 'never') return;
  if (set.kind === 'members') return set.items.forEach((item) => insert(out, target, item, outside));
  if (set.kind === 'combination' && set.operator === 'union') {
    return [set.left, set.right].forEach((part) => addMembers(out, target, part, outside));
  }
  const safe = outside === 'drop' || fits(shapeOf(set), target.type);
  if (isMask(target.type as SetType) && safe && addByWords(out, target, set)) return;
  // Walk one set and test against another, rather than list a range that may be huge.
  let [walked, test]: [Val, Val | undefined] = [set, undefined];
  if (set.kind === 'combination') {
    const swap = set.operator === 'inter' && isNarrower(shapeOf(set.right), shapeOf(set.left));
    [walked, test] = swap ? [set.right, set.left] : [set.left, set.right];
  } else if (outside === 'drop' && set.kind !== 'stored' && isNarrower(target.type, shapeOf(set))) {
    [walked, test] = [{ kind: 'universe', element: elementOf(target.type) }, set];
  }
  const wanted = set.kind === 'combination' && set.operator === 'minus' ? t.FALSE : t.TRUE;
  eachMember(out, walked, (member) =>
    out.fn.when(test ? t.eq(contains(out, test, member), wanted) : t.TRUE, () => insert(out, target, member, outside)),
  );
}

/** For a mask, where members outside it may be dropped. Returns whether there was a way. */
function addByWords(out: Emitter, target: Stored, set: Val): boolean {
  const { fn } = out;
  const { type, place } = target;
  if (set.kind === 'stored' && sameShape(set.type, type)) {
    merge(out, place, set);
    return true;
  }
  if (set.kind === 'combination') {
    const [left, right] = [set.left, set.right].map((part) => {
      if (part.kind === 'stored' && sameShape(part.type, type)) return part.place;
      const clipped: Stored = { ...target, place: freshPlace(out, type) };
      addMembers(out, clipped, part, 'drop');
      return clipped.place;
    });
    eachWord(fn, type, (i) => {
      const mask = readWord(right, type, i);
      orBits(
        fn,
        wordAt(place, i),
        t.and(readWord(left, type, i), set.operator === 'minus' ? t.complement(mask) : mask),
      );
    });
    return true;
  }
  const bounds = boundsOf(elementOf(type));
  const from = boundsOf(elementOf(shapeOf(set)));
  if (!bounds || !from || !isSmall(type) || cardinality(bounds) === 0) return false;
  if (set.kind === 'stored') {
    if (!fits(from, bounds)) return false;
    orBits(fn, place, t.shl(readBits(set.place, bitsOf(set.type)), from.low - bounds.low));
    return true;
  }
  const ends = set.kind === 'interval' ? set : { from: integer(from.low), to: integer(from.high) };
  const first = fn.pin(t.sub(extremum(out, 'max', ends.from, integer(bounds.low)).term, bounds.low));
  const last = fn.pin(t.sub(extremum(out, 'min', ends.to, integer(bounds.high)).term, bounds.low));
  const ones = t.and(t.shl(t.i64(-1), first), t.shr(t.i64(-1), t.sub(t.i64(63), last)));
  orBits(fn, place, t.select(t.le(first, last), ones, 0));
  return true;
}
