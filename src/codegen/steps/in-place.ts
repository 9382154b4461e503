import type { Map } from 'immutable';
import type { Binder } from '../../core/expression.js';
import { MAX_LOOP_ROUNDS } from '../../core/limits.js';
import { elementOf } from '../../core/type.js';
import type { Block, Statement, StatementOf } from '../../ir/statement.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { eachBinding } from '../expressions/binders.js';
import { compileExpr, condition, demand } from '../expressions/expression.js';
import { bind } from '../expressions/scope.js';
import { exceedLimitIf } from '../program.js';
import { fill } from '../values/encode.js';
import { copyWords, freshPlace, sameWords, temporaryPlace } from '../values/place.js';
import { eachMember } from '../values/sets.js';
import { read, shapeOf } from '../values/val.js';
import { factsOf } from './facts.js';
import type { Oracle } from './oracle.js';
import { enabled, lasting, rest, simple } from './simple.js';
import type { StepScope } from './step-scope.js';

/** Most loops end sooner, and so never pay for the search for a repeat. */
const UNWATCHED_ROUNDS = 32;

export interface InPlaceScope extends StepScope {
  readonly exits: Map<number, Label>;
  /** Present if the statement can branch. */
  readonly oracle?: Oracle;
}

/** Compiles a statement to ordinary control flow. The frame must own all that it writes. */
export function inPlace(scope: InPlaceScope, statement: Statement): InPlaceScope {
  const { fn } = scope;
  switch (statement.kind) {
    case 'choose':
      return choose(scope, statement);
    case 'if':
      select(scope, statement);
      break;
    case 'loop':
      loop(scope, statement.body);
      break;
    case 'for': {
      const { binder, body } = statement;
      eachBinding(scope, binder.local, lasting(scope, binder.domain), factsOf(body).weight, (inner) =>
        block(inner, body),
      );
      break;
    }
    case 'scope':
      fn.block((end) => block({ ...scope, exits: scope.exits.set(statement.label, end) }, statement.body));
      break;
    case 'exit':
      fn.jump(scope.exits.get(statement.label) as Label);
      break;
    case 'rest':
      rest(scope, statement.point);
      break;
    default:
      return simple(scope, statement);
  }
  return scope;
}

function block(start: InPlaceScope, statements: Block): void {
  let scope = start;
  for (const statement of statements) {
    scope = inPlace(scope, statement);
    if (!factsOf(statement).completes) return;
  }
}

function select(scope: InPlaceScope, { alternatives }: StatementOf<'if'>): void {
  const { fn, oracle } = scope;
  const open = enabled(scope, alternatives);
  const skip = oracle && alternatives.filter(({ guard }) => guard).length > 1 ? fn.register(t.i64(0)) : undefined;
  if (oracle && skip) {
    const count = fn.pin(t.toI64(open.reduce((sum, guard) => t.add(sum, guard))));
    fn.when(t.gt(count, 1), () => {
      fn.set(skip, oracle.next(scope));
      fn.when(t.eq(skip, count), () => oracle.exhausted(scope));
    });
  }
  fn.block((end) =>
    alternatives.forEach(({ body, site }, i) =>
      fn.when(open[i], () => {
        fn.when(skip ? t.isZero(skip) : t.TRUE, () => {
          if (site !== undefined) scope.observer.cover(fn, site);
          block(scope, body);
          fn.jump(end);
        });
        if (skip) fn.set(skip, t.sub(skip, 1));
      }),
    ),
  );
}

function choose(scope: InPlaceScope, statement: StatementOf<'choose'>): InPlaceScope {
  if (statement.ifNone === 'fail') demandCandidate(scope, statement);
  const chosen = statement.binders.reduce(pick, scope);
  if (statement.where) demand(chosen, statement.where, scope.backtrack);
  return chosen;
}

function pick(scope: InPlaceScope, { local, domain }: Binder): InPlaceScope {
  const { fn } = scope;
  const oracle = scope.oracle as Oracle;
  const set = compileExpr(scope, domain);
  const type = elementOf(shapeOf(set));
  const place = freshPlace(scope, type);
  const skip = fn.declare('i64');
  fn.block((found) => {
    // A set that is too large must be refused before the oracle gives it a digit, or its count would never end.
    eachMember(scope, set, () => fn.jump(found));
  });
  fn.set(skip, oracle.next(scope));
  fn.block((found) => {
    eachMember(scope, set, (member) => {
      fn.when(t.isZero(skip), () => {
        fill(scope, place, type, member, scope.fault);
        fn.jump(found);
      });
      fn.set(skip, t.sub(skip, 1));
    });
    oracle.exhausted(scope);
  });
  return bind(scope, local, read(place, type));
}

/** A candidate whose evaluation fails counts as one here: its own branch reports the error. */
function demandCandidate(scope: StepScope, { binders, where }: StatementOf<'choose'>): void {
  const { fn } = scope;
  fn.block((found) => {
    const visit = (outer: StepScope, depth: number): void => {
      if (depth === binders.length) return fn.jumpIf(where ? condition(outer, where) : t.TRUE, found);
      const { local, domain } = binders[depth];
      eachMember(outer, compileExpr(outer, domain), (member) => visit(bind(outer, local, member), depth + 1));
    };
    visit({ ...scope, fault: found }, 0);
    fn.jump(scope.fault);
  });
  fn.set(scope.program.status, 0);
}

/** Finds an endless loop as Brent does: by comparing with a copy of the variables taken at each power of two. */
function loop(scope: InPlaceScope, body: Block): void {
  const { fn, frame } = scope;
  const watched = frame.unitsOf(factsOf(body).writes).map((unit) => ({
    words: unit.words,
    now: frame.placeOfUnit(unit),
    before: temporaryPlace(scope, unit.words),
  }));
  const rounds = fn.register(t.i32(0));
  fn.forever(() => {
    fn.when(t.gt(rounds, UNWATCHED_ROUNDS), () => {
      const repeats = watched.reduce(
        (all, { now, before, words }) => t.both(all, sameWords(fn, now, before, words)),
        t.TRUE,
      );
      fn.jumpIf(repeats, scope.abandon);
      exceedLimitIf({ ...scope, fault: scope.abandon }, t.gt(rounds, MAX_LOOP_ROUNDS), 'rounds');
    });
    fn.when(t.both(t.ge(rounds, UNWATCHED_ROUNDS), t.eq(t.popCount(rounds), 1)), () =>
      watched.forEach(({ now, before, words }) => copyWords(fn, before, now, words)),
    );
    fn.set(rounds, t.add(rounds, 1));
    block(scope, body);
  });
}
