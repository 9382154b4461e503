import { elementOf, partsOf, type Type } from '../../core/type.js';
import { chooseVal, fill } from '../values/encode.js';
import { elementPlace, fieldOf, lengthOf, setLength } from '../values/lists.js';
import { ordinal } from '../values/ordinal.js';
import { freshPlace } from '../values/place.js';
import { insert } from '../values/set-building.js';
import { asScalar, NONE, scalar, type Stored, type Val } from '../values/val.js';
import { eachEntry, entryOf, isSymmetric, type SymmetryEmitter } from './members.js';

/** A value with each symmetric member replaced by its entry in the table. */
export function renamed(out: SymmetryEmitter, val: Val, type: Type): Val {
  if (!isSymmetric(type) || val.kind === 'never') return val;
  if (type.kind === 'symmetric') return scalar(entryOf(out, val, type), 0, type.size - 1);
  if (type.kind === 'optional') {
    if (val.kind !== 'optional') return renamed(out, val, type.inner);
    return chooseVal(
      out,
      val.present,
      () => renamed(out, val.inner, type.inner),
      () => NONE,
    );
  }
  if (type.kind === 'record')
    return { kind: 'record', items: partsOf(type).map((part, i) => renamed(out, fieldOf(val, i), part)) };
  const target: Stored = { kind: 'stored', type, place: freshPlace(out, type) };
  const element = elementOf(type);
  eachEntry(out, val, type, ({ key, value }) => {
    if (!value) return insert(out, target, renamed(out, key, element), out.fault);
    const index =
      type.kind === 'array' ? ordinal(out, renamed(out, key, type.index), type.index, out.fault) : asScalar(key).term;
    fill(out, elementPlace(target, out.fn.pin(index)), element, renamed(out, value, element), out.fault);
  });
  if (type.kind === 'seq') setLength(out, target, lengthOf(val).term);
  return target;
}
