import { Set } from 'immutable';
import type { Binder, Expr } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { BOOL, cardinality } from '../../core/type.js';
import { all, constant, setOf } from '../../semantics/build.js';
import type { ProcessStorage } from './storage.js';

/** Binds a family's parameter to each of its members. Undefined for a single process. */
export function membersOf({ self, process }: ProcessStorage, span: Span): Binder | undefined {
  const members = process.head.family?.members;
  if (!self || !members) return undefined;
  const whole = members.length === cardinality(self.type);
  return { local: self, domain: whole ? all(self.type, span) : constant(Set(members), setOf(self.type), span) };
}

/** Says of every member of a family what `body` says of one. */
export function forEachMember(storage: ProcessStorage, body: Expr): Expr {
  const binder = membersOf(storage, body.span);
  return binder ? { kind: 'quantifier', operator: 'forall', binder, body, type: BOOL, span: body.span } : body;
}
