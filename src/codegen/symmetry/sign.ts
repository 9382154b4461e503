import { elementOf, partsOf, type Type } from '../../core/type.js';
import * as t from '../../wasm/term.js';
import { isSmall } from '../layout/layout.js';
import { encode, packed } from '../values/encode.js';
import { fieldOf } from '../values/lists.js';
import { eachWord, readWord } from '../values/place.js';
import { asScalar, type Val } from '../values/val.js';
import { eachEntry, entryOf, isSymmetric, rowOf, type Entry, type SymmetryEmitter } from './members.js';

// A member's signature is a sum of hashes, one for each place where the state mentions it. The hashes know other
// members only by their class in the table, so renaming the members of a state renames their signatures with them.

export interface Signer extends SymmetryEmitter {
  readonly signatures: number;
}

function mix({ fn }: Signer, hash: t.Term, more: t.Operand): t.Term {
  const first = fn.pin(
    t.mul(t.add(t.add(t.mul(hash, 0x9e3779b97f4a7c15n), more), 0x632be59bd9b4e019n), 0xbf58476d1ce4e5b9n),
  );
  const second = fn.pin(t.mul(t.xor(first, t.shr(first, 31)), 0x94d049bb133111ebn));
  return fn.pin(t.xor(second, t.shr(second, 29)));
}

function keyType(type: Type): Type {
  return type.kind === 'array' ? type.index : elementOf(type);
}

function entryDigest(out: Signer, { key, value }: Entry, type: Type): t.Term {
  const keyDigest = type.kind === 'seq' ? asScalar(key).term : digest(out, key, keyType(type));
  return mix(out, keyDigest, value ? digest(out, value, elementOf(type)) : 0);
}

/** A hash of a value that no renaming within the classes changes. */
function digest(out: Signer, val: Val, type: Type): t.Term {
  const { fn } = out;
  if (val.kind === 'never') return t.i64(0);
  if (!isSymmetric(type) && isSmall(type)) return packed(out, val, type);
  if (type.kind === 'symmetric') return entryOf(out, val, type);
  if (type.kind === 'optional' && val.kind === 'optional') {
    return fn.choose(
      val.present,
      () => mix(out, digest(out, val.inner, type.inner), 1),
      () => t.i64(0),
    );
  }
  if (type.kind === 'record') {
    return partsOf(type).reduce((hash, part, i) => mix(out, hash, digest(out, fieldOf(val, i), part)), t.i64(0));
  }
  const hash = fn.register(t.i64(0));
  if (isSymmetric(type)) eachEntry(out, val, type, (entry) => fn.set(hash, t.add(hash, entryDigest(out, entry, type))));
  else {
    const place = encode(out, val, type);
    eachWord(fn, type, (i) => fn.set(hash, mix(out, hash, readWord(place, type, i))));
  }
  return fn.pin(hash);
}

/** Adds to the signature of each member that a value mentions. `context` is a hash of where the value stands. */
export function credit(out: Signer, val: Val, type: Type, context: t.Term): void {
  const { fn } = out;
  if (!isSymmetric(type) || val.kind === 'never') return;
  if (type.kind === 'symmetric') {
    const address = fn.pin(t.shl(rowOf(out, val, type), 3));
    fn.store(address, out.signatures, t.add(t.load('i64', address, out.signatures), context));
  } else if (type.kind === 'optional' && val.kind === 'optional') {
    fn.when(val.present, () => credit(out, val.inner, type.inner, context));
  } else if (type.kind === 'record') {
    partsOf(type).forEach((part, i) => isSymmetric(part) && credit(out, fieldOf(val, i), part, mix(out, context, i)));
  } else {
    eachEntry(out, val, type, (entry) => {
      const here = mix(out, context, entryDigest(out, entry, type));
      if (type.kind !== 'seq') credit(out, entry.key, keyType(type), here);
      if (entry.value && isSymmetric(elementOf(type))) credit(out, entry.value, elementOf(type), mix(out, here, 1));
    });
  }
}

export function variableContext(out: Signer, id: number): t.Term {
  return mix(out, t.i64(id), 0);
}
