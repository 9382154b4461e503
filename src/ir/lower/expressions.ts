// Rewrites checked expressions in terms of storage, folding what is constant.
import { Set } from 'immutable';
import type { Binder, Definition, Expr, ExprOf, Local } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import type { Value } from '../../core/value.js';
import { constant, element, isTruth, read, setOf, test, truth, use } from '../../semantics/build.js';
import type { Slot } from '../../semantics/checked.js';
import { freeLocals, readsState } from '../../semantics/dependence.js';
import { newFrame, type Frame, type Lowering } from './lowering.js';
import { pointsAt } from './points.js';

export function lowerExpr(frame: Frame, expr: Expr): Expr {
  frame.lowering.grow(1, expr.span);
  return folded(frame, expr) ?? rewrite(frame, expr);
}

/** Makes a new local for `local`, so that no two copies of a procedure's body bind the same one. */
export function bindLocal(frame: Frame, local: Local, lowered: Local = { ...local }): Local {
  frame.meanings.set(local, (span) => use(lowered, span));
  return lowered;
}

export function lowerBinder(frame: Frame, binder: Binder): Binder {
  return { domain: lowerExpr(frame, binder.domain), local: bindLocal(frame, binder.local) };
}

/** Whether `expr` is a range or a whole type. These are never listed, since they may be large. */
function isInterval(expr: Expr): boolean {
  return expr.kind === 'all' || (expr.kind === 'binary' && expr.operator === '..');
}

function folded(frame: Frame, expr: Expr): Expr | undefined {
  if (expr.kind === 'constant') return expr;
  if (isInterval(expr) || expr.kind === 'if' || expr.kind === 'local' || readsState(expr)) return undefined;
  if (expr.kind === 'call' && isInterval(expr.definition.body)) {
    return expr.args.length === 0 ? { ...lowerExpr(frame, expr.definition.body), span: expr.span } : undefined;
  }
  const locals: [Local, Value][] = [];
  for (const local of freeLocals(expr)) {
    const meaning = frame.meanings.get(local)?.(expr.span);
    if (meaning?.kind !== 'constant') return undefined;
    locals.push([local, meaning.value]);
  }
  return frame.lowering.folder.fold(expr, locals);
}

function rewrite(frame: Frame, expr: Expr): Expr {
  const lower = (part: Expr): Expr => lowerExpr(frame, part);
  switch (expr.kind) {
    case 'constant':
    case 'all':
      return expr;
    case 'variable':
      return lowerSlot(frame, expr.variable as Slot, expr.span);
    case 'local':
      return meaningOf(frame, expr.local, expr.span);
    case 'index': {
      const slot = expr.base.kind === 'variable' ? (expr.base.variable as Slot) : undefined;
      if (slot?.role === 'location') return lowerLocation(frame.lowering, slot, expr.span, lower(expr.index));
      return { ...expr, base: lower(expr.base), index: lower(expr.index) };
    }
    case 'field':
      return { ...expr, base: lower(expr.base) };
    case 'unary': {
      const operand = lower(expr.operand);
      if (expr.operator === 'not' && operand.kind === 'constant') return truth(operand.value === false, expr.span);
      // A folded `if` may have left an operand that cannot be none.
      return expr.operator === 'unwrap' && operand.type.kind !== 'optional' ? operand : { ...expr, operand };
    }
    case 'narrow':
    case 'primed':
      return { ...expr, operand: lower(expr.operand) };
    case 'binary':
      return lowerBinary(frame, expr);
    case 'if': {
      const condition = lower(expr.condition);
      if (condition.kind === 'constant') {
        const branch = lower(condition.value === true ? expr.then : expr.otherwise);
        return branch.kind === 'constant' ? { ...branch, type: expr.type } : branch;
      }
      return { ...expr, condition, then: lower(expr.then), otherwise: lower(expr.otherwise) };
    }
    case 'let':
      return { ...expr, value: lower(expr.value), local: bindLocal(frame, expr.local), body: lower(expr.body) };
    case 'quantifier':
    case 'reach':
      return { ...expr, binder: lowerBinder(frame, expr.binder), body: lower(expr.body) };
    case 'comprehension': {
      const binders = expr.binders.map((binder) => lowerBinder(frame, binder));
      return { ...expr, binders, where: expr.where && lower(expr.where), body: lower(expr.body) };
    }
    case 'literal':
      return { ...expr, items: expr.items.map(lower) };
    case 'tabulate':
      return { ...expr, local: bindLocal(frame, expr.local), body: lower(expr.body) };
    case 'call':
      return { ...expr, args: expr.args.map(lower), definition: lowerDefinition(frame.lowering, expr.definition) };
    case 'moved':
      return { ...expr, args: expr.args.map(lower) };
  }
}

/** Only a constant on the left decides a connective: one on the right must not hide an error on the left. */
function lowerBinary(frame: Frame, expr: ExprOf<'binary'>): Expr {
  const { operator, span } = expr;
  const left = lowerExpr(frame, expr.left);
  if (left.kind === 'constant' && (operator === 'and' || operator === 'or' || operator === 'implies')) {
    return isTruth(left, operator === 'or') ? truth(operator !== 'and', span) : lowerExpr(frame, expr.right);
  }
  const lowered = { ...expr, left, right: lowerExpr(frame, expr.right) };
  const isConstant = left.kind === 'constant' && lowered.right.kind === 'constant' && operator !== '..';
  return (isConstant ? frame.lowering.folder.fold(lowered) : undefined) ?? lowered;
}

function meaningOf({ meanings }: Frame, name: Local | Slot, span: Span): Expr {
  const meaning = meanings.get(name);
  if (!meaning) throw new TypeError(`${name.name} is not in scope`);
  return meaning(span);
}

function lowerSlot(frame: Frame, slot: Slot, span: Span): Expr {
  const { lowering } = frame;
  if (slot.role === 'location') return lowerLocation(lowering, slot, span);
  if (slot.role === 'observed') return read(lowering.process(slot.process).variableFor(slot.slot), span);
  const shared = lowering.storage.shared.get(slot);
  if (shared) return read(shared, span);
  const owner = lowering.owners.get(slot);
  if (!owner) return meaningOf(frame, slot, span);
  const whole = read(owner.variableFor(slot), span);
  const { family } = owner.process.head;
  return family ? element(whole, meaningOf(frame, family.self, span), span) : whole;
}

function lowerLocation(lowering: Lowering, slot: Slot & { role: 'location' }, span: Span, member?: Expr): Expr {
  const { process, points, location } = lowering.process(slot.process);
  const whole = read(location, span);
  lowering.grow(points.points.length >> 4, span);
  return restsAt(member ? element(whole, member, span) : whole, pointsAt(process, points.points, slot.places), span);
}

/** Whether the location `place` is one of `points`. */
export function restsAt(place: Expr, points: readonly number[], span: Span): Expr {
  if (points.length === 1) return test('=', place, constant(points[0], place.type, span), span);
  return test('in', place, constant(Set(points), setOf(place.type), span), span);
}

function lowerDefinition(lowering: Lowering, definition: Definition): Definition {
  const known = lowering.definitions.get(definition);
  if (known) return known;
  const frame = newFrame(lowering);
  const lowered = { ...definition, parameters: definition.parameters.map((parameter) => bindLocal(frame, parameter)) };
  // Entered before its body is lowered, which may call it.
  lowering.definitions.set(definition, lowered);
  lowered.body = lowerExpr(frame, definition.body);
  return lowered;
}
