import type { Diagnostic } from '../core/diagnostic.js';
import type { Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import { BOOL } from '../core/type.js';
import type { Property, PropertyOf } from '../ir/property.js';

/** A hidden check that fires where the premise of a property is true. Once it has, it costs nothing. */
export interface PremiseWatch {
  readonly of: Property;
  readonly check: Property;
  readonly premise: Span;
}

export function premiseWatches(properties: readonly Property[]): PremiseWatch[] {
  return properties.flatMap((of) => {
    if (of.kind === 'refinement') return [changeWatch(of)];
    if (of.kind !== 'invariant' && of.kind !== 'step') return [];
    const denied = denyPremise(of.condition);
    if (!denied) return [];
    return [
      { of, premise: denied.premise, check: { ...of, name: `the premise of ${of.name}`, condition: denied.expr } },
    ];
  });
}

/** A refinement speaks of the steps that change the abstract state, so that is its premise. */
function changeWatch(of: PropertyOf<'refinement'>): PremiseWatch {
  const { span } = of;
  const truth = { type: BOOL, span };
  const condition = of.mapping.reduce<Expr>(
    (others, value) => {
      const after: Expr = { kind: 'primed', operand: value, type: value.type, span };
      const same: Expr = { kind: 'binary', operator: '=', left: after, right: value, ...truth };
      return { kind: 'binary', operator: 'and', left: others, right: same, ...truth };
    },
    { kind: 'constant', value: true, ...truth },
  );
  return { of, premise: span, check: { kind: 'step', name: `the premise of ${of.name}`, span, condition } };
}

/** From `forall x: A => B`, makes `forall x: not A`. That evaluates nothing which the original does not. */
function denyPremise(expr: Expr): { expr: Expr; premise: Span } | undefined {
  if (expr.kind === 'binary' && expr.operator === 'implies') {
    const { left } = expr;
    return { expr: { kind: 'unary', operator: 'not', operand: left, type: BOOL, span: left.span }, premise: left.span };
  }
  if (expr.kind !== 'let' && (expr.kind !== 'quantifier' || expr.operator !== 'forall')) return undefined;
  const inner = denyPremise(expr.body);
  return inner && { ...inner, expr: { ...expr, body: inner.expr } };
}

export function vacuityWarning({ of, premise }: PremiseWatch): Diagnostic {
  const why = of.kind === 'refinement' ? 'no step changes the abstract state' : 'its premise is never true';
  return {
    severity: 'warning',
    code: 'vacuous-premise',
    message: `${of.name} holds only because ${why}`,
    span: premise,
    suggestion: 'check that the spec can reach the situation that this property is about',
  };
}
