import { Map } from 'immutable';
import { mentions } from '../../core/expression.js';
import type { Block, Statement, StatementOf } from '../../ir/statement.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { compileExpr, demand } from '../expressions/expression.js';
import { bind } from '../expressions/scope.js';
import { selectMembers } from '../expressions/selection.js';
import { eachMember } from '../values/sets.js';
import type { Val } from '../values/val.js';
import { factsOf } from './facts.js';
import { inPlace } from './in-place.js';
import { Oracle } from './oracle.js';
import { enabled, lasting, rest, simple } from './simple.js';
import { branch, type StepScope } from './step-scope.js';

/** How many times the rest of a step may be written out to spare a `choose` the oracle. */
const MAX_COPIES = 16;

/** Emits the rest of the step. */
type Continuation = (scope: StepScope) => void;

interface Onward {
  readonly next: Continuation;
  readonly exits: Map<number, Continuation>;
}

/** Compiles a step so that each choice is a loop, or a series of tests, around all that follows it. */
export function compileStep(scope: StepScope, step: Block, atEnd: Continuation): void {
  sequence(scope, step, 0, { next: atEnd, exits: Map() });
}

function sequence(start: StepScope, block: Block, from: number, onward: Onward): void {
  let scope = start;
  for (let i = from; i < block.length; i++) {
    const statement = block[i];
    const after = { ...onward, next: (reached: StepScope) => sequence(reached, block, i + 1, onward) };
    switch (statement.kind) {
      case 'choose':
        return choose(scope, statement, after.next);
      case 'exit':
        return onward.exits.get(statement.label)?.(scope);
      case 'rest':
        return rest(scope, statement.point);
      case 'if':
      case 'scope':
      case 'loop':
      case 'for': {
        const { branches, exits, completes, hasMark, writes } = factsOf(statement);
        if (branches || exits.length > 0 || hasMark || !completes) return compound(scope, statement, after);
        scope = { ...scope, frame: scope.frame.own(scope, writes) };
        inPlace({ ...scope, exits: Map() }, statement);
        break;
      }
      default:
        scope = simple(scope, statement);
    }
  }
  onward.next(scope);
}

function compound(scope: StepScope, statement: Statement, onward: Onward): void {
  const { chooses, hasMark, branches } = factsOf(statement);
  if (statement.kind === 'if' || statement.kind === 'scope') {
    const ways = Math.max(1, waysOut(statement));
    // A mark must be known when the step ends, so the code after it is not shared with other alternatives.
    if (ways === 1 || hasMark || (chooses && scope.copies * ways <= MAX_COPIES)) {
      const inner = { ...scope, copies: scope.copies * ways };
      if (statement.kind === 'if') return select(inner, statement, onward);
      return sequence(inner, statement.body, 0, { ...onward, exits: onward.exits.set(statement.label, onward.next) });
    }
  }
  if (branches) Oracle.replay(scope, (inner, oracle) => joined(inner, statement, onward, oracle));
  else joined(scope, statement, onward);
}

/** How many times code that follows would be written out if each way to it had its own copy. */
function waysOut(statement: StatementOf<'if' | 'scope'>): number {
  if (statement.kind === 'if') {
    return statement.alternatives
      .map(({ body }) => factsOf(body))
      .filter((arm) => arm.completes || arm.exits.length > 0).length;
  }
  const { completes, exits } = factsOf(statement.body);
  return Number(completes) + exits.filter((label) => label === statement.label).length;
}

/** Compiles a statement in place, and after it one copy of each continuation that it can reach. */
function joined(outer: StepScope, statement: Statement, onward: Onward, oracle?: Oracle): void {
  const { fn } = outer;
  const { writes, exits, completes } = factsOf(statement);
  const scope = { ...outer, frame: outer.frame.own(outer, writes) };
  const nest = (pending: readonly number[], labels: Map<number, Label>): void => {
    if (pending.length === 0) {
      inPlace({ ...scope, exits: labels, oracle }, statement);
      if (completes) onward.next(scope);
    } else {
      fn.block((exit) => nest(pending.slice(1), labels.set(pending[0], exit)));
      onward.exits.get(pending[0])?.(scope);
    }
    fn.jump(scope.backtrack);
  };
  nest([...new Set(exits)], Map());
}

function select(scope: StepScope, { alternatives }: StatementOf<'if'>, onward: Onward): void {
  const { fn, mover, observer } = scope;
  const overlap = alternatives.filter(({ guard }) => guard).length > 1;
  const frame = overlap ? scope.frame.shared() : scope.frame;
  enabled(scope, alternatives).forEach((open, i) => {
    const { body, site, mark } = alternatives[i];
    const marked = mover && mark !== undefined ? { ...mover, label: t.add(mover.label, mark + 1) } : mover;
    fn.when(open, () =>
      branch({ ...scope, frame, mover: marked }, (inner) => {
        if (site !== undefined) observer.cover(fn, site);
        sequence(inner, body, 0, onward);
      }),
    );
  });
}

function choose(start: StepScope, { binders, where, ifNone }: StatementOf<'choose'>, next: Continuation): void {
  const { fn } = start;
  const scope = { ...start, frame: start.frame.shared() };
  const found = ifNone === 'fail' ? fn.register(t.FALSE) : undefined;
  const hoisted = binders.map(({ domain }, i): Val | undefined => {
    const earlier = binders.slice(0, i).map(({ local }) => local);
    if (i === 0 || mentions(domain, (part) => part.kind === 'local' && earlier.includes(part.local))) return undefined;
    const trial = { ...scope, fault: { uses: 0 } };
    const { code, result } = fn.capture(() => lasting(trial, domain));
    if (trial.fault.uses > 0) return undefined;
    fn.emit(code);
    return result;
  });
  const visit = (outer: StepScope, depth: number): void => {
    if (depth < binders.length) {
      const { local, domain } = binders[depth];
      const test = depth === binders.length - 1 ? where : undefined;
      const { set } = selectMembers(outer, local, hoisted[depth] ?? compileExpr(outer, domain), test);
      return eachMember(outer, set, (member) => branch(bind(outer, local, member), (inner) => visit(inner, depth + 1)));
    }
    if (where) demand(outer, where, outer.backtrack);
    if (found) fn.set(found, 1);
    next(outer);
  };
  visit(scope, 0);
  if (found) fn.jumpIf(t.isZero(found), scope.fault);
}
