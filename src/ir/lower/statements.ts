// Turns a checked body into one block of the relation, with its calls in place and a `rest` at each resting point.
import type { Expr } from '../../core/expression.js';
import { textOf, type Span } from '../../core/source.js';
import { elementOf, type Type } from '../../core/type.js';
import { firstValue } from '../../core/value.js';
import { constant, isTruth, test, unwrapped, use } from '../../semantics/build.js';
import type * as checked from '../../semantics/checked.js';
import type { Process } from '../relation.js';
import type { Alternative, Block, Statement } from '../statement.js';
import { lowerCall } from './calls.js';
import { bindLocal, lowerBinder, lowerExpr, restsAt } from './expressions.js';
import { clearCounters, lowerFor } from './for-loops.js';
import type { Frame } from './lowering.js';
import { forEachMember } from './members.js';
import type { Activation } from './points.js';
import type { ProcessStorage } from './storage.js';

/** The process whose body is being lowered. */
export interface Owner {
  readonly storage: ProcessStorage;
  /** The `rest` statements after which a step begins, as opposed to those that a `goto` makes. */
  readonly entries: Set<Statement>;
  readonly marks: Map<checked.Alternative, Process['marks'][number] & { readonly index: number }>;
}

export interface CodeFrame extends Frame {
  /** Absent in an action. */
  readonly owner?: Owner;
  readonly activation?: Activation;
  readonly atomic: boolean;
  /** The `for` loops around here whose counters are state, outermost first. */
  readonly loops: readonly checked.Statement[];
  /** The scope that `return` leaves, and how many of `loops` lie outside it. */
  readonly exit: { readonly label: number; readonly loops: number };
}

/** A whole body, which `return` leaves. */
export function lowerBody(frame: Omit<CodeFrame, 'exit'>, body: checked.Block, span: Span): Statement {
  const label = frame.lowering.newLabel();
  return {
    kind: 'scope',
    label,
    body: lowerBlock({ ...frame, exit: { label, loops: frame.loops.length } }, body),
    span,
  };
}

export function lowerBlock(frame: CodeFrame, block: checked.Block): Statement[] {
  return block.flatMap((item) => {
    const { statement, span } = item;
    frame.lowering.grow(1, span);
    const front = frame.atomic ? item.assertions.map((it) => lowerAssert(frame, it)) : lowerPoint(frame, item);
    if (statement?.kind !== 'do') return statement ? [...front, ...lowerStatement(frame, statement)] : front;
    // The resting point of a `do` is the test of its guards. Between brackets, an assertion is only passed once.
    const label = frame.lowering.newLabel();
    const round = lowerAlternatives(frame, statement, [{ kind: 'exit', label, span: statement.span }]);
    const loop: Statement = { kind: 'loop', body: frame.atomic ? [round] : [...front, round], span: statement.span };
    return [...(frame.atomic ? front : []), { kind: 'scope', label, body: [loop], span }];
  });
}

function lowerPoint(frame: CodeFrame, item: checked.Item): Statement[] {
  const { owner, lowering } = frame;
  const point = frame.activation?.points.get(item);
  if (!owner || point === undefined) return [];
  const { storage } = owner;
  for (const { condition, property, span } of item.assertions) {
    const here = restsAt(storage.own(storage.location, span), [point], span);
    const invariant = forEachMember(storage, test('implies', here, lowerExpr(frame, condition), span));
    if (!lowering.assertions.has(property)) lowering.assertions.set(property, []);
    lowering.assertions.get(property)?.push(invariant);
  }
  const rest: Statement = { kind: 'rest', point, span: item.span };
  owner.entries.add(rest);
  return [rest];
}

function lowerAssert(frame: Frame, { condition, property, span }: checked.Assertion): Statement {
  return { kind: 'assert', condition: lowerExpr(frame, condition), property, span };
}

function lowerStatement(frame: CodeFrame, statement: checked.Statement): Statement[] {
  const { span } = statement;
  const lower = (expr: Expr): Expr => lowerExpr(frame, expr);
  const ifNone = frame.atomic ? 'block' : 'fail';
  switch (statement.kind) {
    case 'skip':
      return [];
    case 'assign':
      return [{ kind: 'assign', targets: statement.targets.map(lower), values: statement.values.map(lower), span }];
    case 'assign-in': {
      const binder = lowerBinder(frame, statement.binder);
      const values = [use(binder.local, binder.domain.span)];
      return [
        { kind: 'choose', binders: [binder], ifNone, span },
        { kind: 'assign', targets: [lower(statement.target)], values, span },
      ];
    }
    case 'let': {
      const value = lower(statement.value);
      if (value.kind !== 'constant') return [{ kind: 'let', local: bindLocal(frame, statement.local), value, span }];
      frame.meanings.set(statement.local, (at) => ({ ...value, type: statement.local.type, span: at }));
      return [];
    }
    case 'choose': {
      const binders = statement.binders.map((binder) => lowerBinder(frame, binder));
      return [{ kind: 'choose', binders, where: statement.where && lower(statement.where), ifNone, span }];
    }
    case 'await':
      return [{ kind: 'await', condition: lower(statement.condition), span }];
    case 'assert':
      return [lowerAssert(frame, statement.assertion)];
    case 'atomic':
      return lowerBlock({ ...frame, atomic: true }, statement.body);
    case 'if':
    case 'do':
      return [lowerAlternatives(frame, statement)];
    case 'for':
      return lowerFor(frame, statement);
    case 'call':
      return lowerCall(frame, statement);
    case 'goto': {
      const point = frame.activation?.labels.get(statement.label.text);
      if (!frame.owner || point === undefined) throw new TypeError(`${statement.label.text} is no resting point`);
      const kept = frame.owner.storage.points.points[point].loops.length;
      return [...clearCounters(frame, frame.loops.slice(kept), span), { kind: 'rest', point, span }];
    }
    case 'return':
      return [
        ...clearCounters(frame, frame.loops.slice(frame.exit.loops), span),
        { kind: 'exit', label: frame.exit.label, span },
      ];
  }
}

function lowerAlternatives(
  frame: CodeFrame,
  statement: checked.StatementOf<'if' | 'do'>,
  otherwise?: Block,
): Statement {
  const { span } = statement;
  const guards = statement.alternatives.map(({ guard }) => guard && lowerExpr(frame, guard));
  const open = guards.filter((guard) => guard && !isTruth(guard, false));
  const alternatives = statement.alternatives.map((alternative, i): Alternative => {
    const guard = guards[i];
    // Where constants leave no choice there is nothing for coverage to report, and the `if` can go.
    const certain = guard ? open.length === 1 && isTruth(guard, true) : open.length === 0;
    const site = certain ? undefined : frame.lowering.siteOf(alternative);
    const body = [
      ...lowerBlock({ ...frame, atomic: true }, alternative.atomic ?? []),
      ...lowerBlock(frame, alternative.body),
    ];
    return { guard, body, span: alternative.span, site, mark: markOf(frame, alternative) };
  });
  if (otherwise && guards.every((guard) => guard)) alternatives.push({ body: otherwise, span });
  return { kind: 'if', alternatives, span };
}

function markOf({ owner }: CodeFrame, alternative: checked.Alternative): number | undefined {
  const { fairness, span } = alternative;
  if (!fairness || !owner) return undefined;
  const mark = owner.marks.get(alternative) ?? { fairness, span, index: owner.marks.size };
  owner.marks.set(alternative, mark);
  return mark.index;
}

/** An assignment that the user did not write. */
export function implicitly(target: Expr, value: Expr, span: Span): Statement {
  return { kind: 'assign', targets: [target], values: [value], implicit: true, span };
}

/** Gives a variable its first value. */
export function clear(target: Expr, span: Span): Statement {
  return implicitly(target, constant(firstValue(target.type), target.type, span), span);
}

/** Gives `target`, declared of type `type`, the value that its declaration states. */
export function initialise(
  frame: Frame,
  target: Expr,
  type: Type,
  initial: checked.Initial,
  ifNone: 'block' | 'fail',
): Statement[] {
  const expr = lowerExpr(frame, initial.expr);
  const { span } = expr;
  // Storage that was made optional must not take a none that the declared type refuses.
  const assign = (value: Expr): Statement => implicitly(target, target.type === type ? value : unwrapped(value), span);
  if (initial.kind === 'value') return [assign(expr)];
  const local = { name: textOf(target.span), type: elementOf(expr.type) };
  return [{ kind: 'choose', binders: [{ local, domain: expr }], ifNone, span }, assign(use(local, span))];
}
