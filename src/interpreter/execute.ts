import { type List, Set } from 'immutable';
import { bind, bindings, evaluate, holds, positionIn, type Environment, type State } from '../core/evaluate.js';
import type { Expr, Local } from '../core/expression.js';
import { LimitExceeded, MAX_LOOP_ROUNDS, MAX_RECORDED } from '../core/limits.js';
import { narrow, RuntimeError } from '../core/runtime-error.js';
import { textOf, type Span } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import type { Alternative, Block, Statement, StatementOf } from '../ir/statement.js';

/** What happened on one branch of a step, for the story that a trace tells. */
export type StepEvent =
  | { readonly kind: 'chose'; readonly local: Local; readonly value: Value; readonly span: Span }
  | { readonly kind: 'took'; readonly alternative: Alternative }
  | { readonly kind: 'assigned'; readonly span: Span }
  | { readonly kind: 'failed'; readonly assertion: StatementOf<'assert'>; readonly env: Environment };

export type Ending =
  | { readonly kind: 'next' }
  | { readonly kind: 'exit'; readonly label: number }
  | { readonly kind: 'rest'; readonly point: number }
  | { readonly kind: 'blocked' }
  | { readonly kind: 'error'; readonly error: RuntimeError };

export interface Branch {
  readonly env: Environment;
  readonly events: List<StepEvent>;
  readonly ending: Ending;
}

/** Ends every branch of the step at once: the branches beside an endless one may themselves be endless in number. */
export class EndlessStep extends RuntimeError {}

/** The properties whose `assert`s are evaluated. */
export type Checked = ReadonlySet<string>;

export function execute(block: Block, start: Branch, checked: Checked): Branch[] {
  return block.reduce(
    (branches, statement) => proceed(branches, (branch) => executeStatement(statement, branch, checked)),
    [start],
  );
}

/** Continues the branches that have not ended. A run-time error ends the branch that it occurs in. */
function proceed(branches: readonly Branch[], next: (branch: Branch) => Branch[]): Branch[] {
  const continued = (branch: Branch): Branch[] => {
    try {
      return branch.ending.kind === 'next' ? next(branch) : [branch];
    } catch (error) {
      if (!(error instanceof RuntimeError) || error instanceof EndlessStep) throw error;
      return [{ ...branch, ending: { kind: 'error', error } }];
    }
  };
  let count = 0;
  return branches.flatMap((branch) => {
    const more = continued(branch);
    limitBranches((count += more.length));
    return more;
  });
}

function limitBranches(count: number): void {
  if (count > MAX_RECORDED) throw new LimitExceeded(`a step has over ${MAX_RECORDED} branches`);
}

function executeStatement(statement: Statement, branch: Branch, checked: Checked): Branch[] {
  const { env } = branch;
  switch (statement.kind) {
    case 'assign': {
      const assigned = { ...branch, env: { ...env, state: assign(statement, env) } };
      return [statement.implicit ? assigned : record(assigned, { kind: 'assigned', span: statement.span })];
    }
    case 'let':
      return [{ ...branch, env: bind(env, statement.local, evaluate(statement.value, env)) }];
    case 'choose':
      return choose(statement, branch);
    case 'await':
      return [holds(statement.condition, env) ? branch : { ...branch, ending: { kind: 'blocked' } }];
    case 'assert':
      if (!checked.has(statement.property) || holds(statement.condition, env)) return [branch];
      return [record(branch, { kind: 'failed', assertion: statement, env })];
    case 'if':
      return enabledAlternatives(statement, env).flatMap((alternative) =>
        execute(alternative.body, record(branch, { kind: 'took', alternative }), checked),
      );
    case 'loop':
      return loop(statement, branch, checked);
    case 'for': {
      const { local } = statement.binder;
      let branches = [branch];
      for (const round of bindings([statement.binder], env)) {
        branches = proceed(branches, (from) =>
          execute(statement.body, { ...from, env: bind(from.env, local, round.locals.get(local, null)) }, checked),
        );
      }
      return branches;
    }
    case 'scope':
      return execute(statement.body, branch, checked).map((end) =>
        end.ending.kind === 'exit' && end.ending.label === statement.label ? { ...end, ending: { kind: 'next' } } : end,
      );
    case 'exit':
    case 'rest':
      return [{ ...branch, ending: statement }];
  }
}

function record(branch: Branch, event: StepEvent): Branch {
  if (branch.events.size >= MAX_RECORDED) {
    throw new LimitExceeded(`a step makes over ${MAX_RECORDED} assignments and choices`);
  }
  return { ...branch, events: branch.events.push(event) };
}

function assign({ targets, values }: StatementOf<'assign'>, env: Environment): State {
  const places = targets.map((target) => placeOf(target, env));
  const results = values.map((value, i) =>
    narrow(evaluate(value, env), places[i].type, textOf(targets[i].span), value.span),
  );
  return places.reduce((state, place, i) => {
    // An earlier target of the same assignment may have taken away the element that this one names.
    if (!state.hasIn(place.path)) throw new RuntimeError('this element no longer exists', targets[i].span);
    return state.setIn(place.path, results[i]);
  }, env.state);
}

/** The path from the state to a target, and the declared type of what is there. */
function placeOf(target: Expr, env: Environment): { path: number[]; type: Type } {
  if (target.kind === 'variable') return { path: [target.variable.id], type: target.variable.type };
  if (target.kind === 'unary' && target.operator === 'unwrap') {
    evaluate(target, env);
    const { path, type } = placeOf(target.operand, env);
    return { path, type: type.kind === 'optional' ? type.inner : type };
  }
  if (target.kind === 'field' || target.kind === 'index') {
    const { path, type } = placeOf(target.base, env);
    const key = target.kind === 'field' ? target.field : positionIn(env.state.getIn(path) as List<Value>, target, env);
    if (type.kind === 'record') return { path: [...path, key], type: type.fields[key].type };
    if ('element' in type) return { path: [...path, key], type: type.element };
  }
  throw new TypeError(`${textOf(target.span)} cannot be assigned`);
}

function choose({ binders, where, ifNone, span }: StatementOf<'choose'>, branch: Branch): Branch[] {
  const candidates = binders.reduce(
    (branches, binder) =>
      proceed(branches, (from) =>
        Array.from(bindings([binder], from.env), (env, earlier) => {
          limitBranches(earlier + 1);
          const value = env.locals.get(binder.local, null);
          return record({ ...from, env }, { kind: 'chose', local: binder.local, value, span });
        }),
      ),
    [branch],
  );
  const chosen = proceed(candidates, (candidate) => (!where || holds(where, candidate.env) ? [candidate] : []));
  if (chosen.length > 0) return chosen;
  if (ifNone === 'fail') throw new RuntimeError('there is nothing to choose from', span);
  return [{ ...branch, ending: { kind: 'blocked' } }];
}

function enabledAlternatives({ alternatives, span }: StatementOf<'if'>, env: Environment): readonly Alternative[] {
  const open = alternatives.filter(({ guard }) => guard && holds(guard, env));
  const enabled = open.length > 0 ? open : alternatives.filter(({ guard }) => !guard);
  if (enabled.length === 0) throw new RuntimeError('no guard of this if holds', span);
  return enabled;
}

function loop({ body, span }: StatementOf<'loop'>, start: Branch, checked: Checked): Branch[] {
  const ended: Branch[] = [];
  const pending = [{ branch: start, seen: Set<State>() }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { branch, seen } = next;
    if (branch.ending.kind !== 'next') {
      limitBranches(ended.push(branch));
      continue;
    }
    if (seen.has(branch.env.state)) throw new EndlessStep('this loop can go on for ever without a resting point', span);
    if (seen.size > MAX_LOOP_ROUNDS) throw new LimitExceeded(`a loop makes over ${MAX_LOOP_ROUNDS} rounds in one step`);
    const seenNow = seen.add(branch.env.state);
    for (const after of execute(body, branch, checked).reverse()) pending.push({ branch: after, seen: seenNow });
  }
  return ended;
}
