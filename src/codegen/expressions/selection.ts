import { childrenOf, type Expr, type Local } from '../../core/expression.js';
import { cardinality, type SetType } from '../../core/type.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isSmall, wordsOf } from '../layout/layout.js';
import { recordOf } from '../layout/shape.js';
import { ordinal } from '../values/ordinal.js';
import { inMemory, inWord, readWord } from '../values/place.js';
import { insert } from '../values/set-building.js';
import { eachMember } from '../values/sets.js';
import { read, shapeOf, type Stored, type Val } from '../values/val.js';
import { condition } from './expression.js';
import { isTimeless, suitsTable } from './facts.js';
import { bind, type Scope } from './scope.js';

const MOST_TABLE_BITS = 2 ** 18;

export interface Selection {
  /** Those of the members that may pass the test. */
  readonly set: Val;
  /** They all do. */
  readonly isExact: boolean;
}

/**
 * Narrows a set to the members that may pass `test`, without visiting them. In `m.kind = ack and m.to = p and ready[m.from]`
 * the first two conjuncts read no state. So for each `p` the values that pass them are listed once, as a mask.
 */
export function selectMembers(scope: Scope, local: Local, set: Val, test: Expr | undefined): Selection {
  const conjuncts = test && set.kind === 'stored' && suitsTable(set.type as SetType) ? conjunctsInOrder(test) : [];
  const end = conjuncts.findIndex((part) => !isTimeless(part));
  const leading = end < 0 ? conjuncts : conjuncts.slice(0, end);
  const mask = leading.length > 0 && tabulated(scope, local, shapeOf(set) as SetType, leading);
  return mask ? { set: intersection(scope, set as Stored, mask), isExact: end < 0 } : { set, isExact: false };
}

function conjunctsInOrder(test: Expr): Expr[] {
  return test.kind === 'binary' && test.operator === 'and' ? [test.left, test.right].flatMap(conjunctsInOrder) : [test];
}

function localsIn(expr: Expr): Local[] {
  return expr.kind === 'local' ? [expr.local] : childrenOf(expr).flatMap(localsIn);
}

/** The values that pass, from a table that is filled on demand. Undefined if it would be large, or a test can fail. */
function tabulated(outer: Scope, local: Local, type: SetType, tests: readonly Expr[]): Stored | undefined {
  const { fn, program } = outer;
  const named = new Set(tests.flatMap(localsIn));
  const items = [...named].flatMap((other) => (other === local ? [] : (outer.locals.get(other) ?? [])));
  const keys = recordOf(items.map(shapeOf));
  const entryBytes = 8 * (1 + wordsOf(type));
  if (!named.has(local) || !(cardinality(keys) > 0 && 8 * entryBytes * cardinality(keys) <= MOST_TABLE_BITS)) return;
  const scope = { ...outer, fault: { uses: 0 } };
  const { code, result } = fn.capture((): Stored => {
    const key = t.toI32(ordinal(scope, { kind: 'record', items }, keys, scope.fault));
    const entry = fn.pin(t.add(t.mul(key, entryBytes), program.allocate(cardinality(keys) * entryBytes)));
    const mask: Stored = { kind: 'stored', type, place: inMemory(entry, 8) };
    fn.when(t.isZero(t.load('i32', entry)), () => {
      eachMember(scope, { kind: 'universe', element: type.element }, (member) =>
        fn.block((next) => {
          const inner = bind(scope, local, member);
          for (const test of tests) fn.jumpIf(t.isZero(condition(inner, test)), next);
          insert(scope, mask, member, scope.fault);
        }),
      );
      fn.store(entry, 0, t.TRUE);
    });
    return mask;
  });
  if (scope.fault.uses > 0) return undefined;
  fn.emit(code);
  return result;
}

function intersection({ fn }: Scope, left: Stored, right: Stored): Val {
  const { type } = left;
  if (!isSmall(type)) return { kind: 'combination', operator: 'inter', left, right };
  const [a, b] = [left, right].map(({ place }) => readWord(place, type, t.i64(0)));
  return read(inWord(fn.pin(t.and(a, b)), bitsOf(type)), type);
}
