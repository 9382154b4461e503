// A call is the procedure's body in place, between the setting and the clearing of its variables.
import type { Expr } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { range, showType, type Type } from '../../core/type.js';
import { narrowed, read, use } from '../../semantics/build.js';
import type { Slot, StatementOf } from '../../semantics/checked.js';
import type { Statement } from '../statement.js';
import { lowerExpr } from './expressions.js';
import { clear, implicitly, initialise, lowerBody, type CodeFrame } from './statements.js';
import { inScope } from './storage.js';

export function lowerCall(frame: CodeFrame, call: StatementOf<'call'>): Statement[] {
  const { procedure, span } = call;
  const { lowering, meanings } = frame;
  const activation = frame.atomic ? undefined : frame.activation?.calls.get(call);
  // Only a call in which the process rests needs a place in the state.
  const state = activation && frame.owner?.storage;
  const entry: Statement[] = [];
  const stored: Expr[] = [];

  /** Gives `slot` its storage, and returns that as a target. */
  function store(slot: Slot): Expr {
    const variable = state ? state.variableFor(slot) : lowering.storage.scratchFor(procedure, slot);
    const place = (at: Span): Expr => (state ? state.own(variable, at) : read(variable, at));
    meanings.set(slot, (at) => inScope(place(at), slot.type));
    stored.push(place(slot.span));
    return place(slot.span);
  }

  function bind(name: string, value: Expr, type: Type): (at: Span) => Expr {
    const local = { name, type };
    entry.push({ kind: 'let', local, value: narrowed(value, type), span });
    return (at) => use(local, at);
  }

  /** `target` with each index replaced by the value that it has now. */
  function fixed(target: Expr, parameter: Slot): Expr {
    if (target.kind === 'unary') return { ...target, operand: fixed(target.operand, parameter) };
    if (target.kind === 'field') return { ...target, base: fixed(target.base, parameter) };
    if (target.kind !== 'index') return target;
    const base = fixed(target.base, parameter);
    const { index } = target;
    const isSelf = index.kind === 'local' && index.local === frame.owner?.storage.self;
    if (index.kind === 'constant' || isSelf) return { ...target, base };
    const type = indexTypeOf(base.type);
    const name = `${procedure.name}.${parameter.name}.index`;
    if (!state) return { ...target, base, index: bind(name, index, type)(index.span) };
    const key = [parameter.span.source.path, parameter.span.start, depthOf(base), showType(type)].join(' ');
    const place = state.own(state.scoped(key, procedure, name, type, parameter.span), index.span);
    entry.push(implicitly(place, narrowed(index, type), span));
    stored.push(place);
    return { ...target, base, index: inScope(place, type) };
  }

  const args = call.args.map((arg) => lowerExpr(frame, arg));
  procedure.parameters.forEach((parameter, i) => {
    if (parameter.role === 'reference') {
      const target = fixed(args[i], parameter);
      meanings.set(parameter, (at) => ({ ...target, span: at }));
    } else if (state || procedure.assigned.has(parameter)) {
      entry.push(implicitly(store(parameter), args[i], span));
    } else {
      meanings.set(parameter, bind(parameter.name, args[i], parameter.type));
    }
  });
  for (const { slot, initial } of procedure.variables) {
    const target = store(slot);
    if (initial) entry.push(...initialise(frame, target, slot.type, initial, frame.atomic ? 'block' : 'fail'));
    else if (!state) entry.push(clear(target, span));
  }
  const body = lowerBody({ ...frame, activation }, procedure.body, span);
  return [...entry, body, ...(state ? stored.map((place) => clear(place, span)) : [])];
}

function indexTypeOf(type: Type): Type {
  if (type.kind === 'array') return type.index;
  return range(0, type.kind === 'seq' ? Math.max(0, type.capacity - 1) : 0);
}

function depthOf(target: Expr): number {
  if (target.kind === 'unary') return depthOf(target.operand);
  return target.kind === 'index' || target.kind === 'field' ? 1 + depthOf(target.base) : 0;
}
