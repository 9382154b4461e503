import { Map as ValueMap } from 'immutable';
import type { Expr } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import type { Value } from '../../core/value.js';
import { test, truth } from '../../semantics/build.js';
import type * as checked from '../../semantics/checked.js';
import type { Picture, Property, PropertyOf } from '../property.js';
import type { Mover } from '../relation.js';
import { lowerBinder, lowerExpr, restsAt } from './expressions.js';
import { instancesOf, instantiate } from './formulas.js';
import { newFrame, type Lowering } from './lowering.js';
import { forEachMember } from './members.js';

/** Call once the agents are lowered, which gathers their assertions. A refinement needs another spec, and gives none. */
export function lowerProperty(lowering: Lowering, property: checked.Property, movers: readonly Mover[]): Property[] {
  const { name, span } = property;
  switch (property.kind) {
    case 'refinement':
      return [];
    case 'assertion':
      return [{ kind: 'assertion', name, span, conditions: lowering.assertions.get(name) ?? [] }];
    case 'property':
      return [{ kind: 'property', name, span, instances: instancesOf(lowering, property.formula, span) }];
    case 'bounded':
      return [{ kind: 'bounded', name, span, instances: boundedInstances(lowering, property, movers) }];
    default:
      return [{ kind: property.kind, name, span, condition: lowerExpr(newFrame(lowering), property.condition) }];
  }
}

function boundedInstances(
  lowering: Lowering,
  { process, family, from, to }: checked.Property & { kind: 'bounded' },
  movers: readonly Mover[],
): PropertyOf<'bounded'>['instances'] {
  const moverOf = ValueMap(
    movers.flatMap(({ agent, args }, index): [Value, number][] =>
      agent.name === process.name ? [[args[0] ?? null, index]] : [],
    ),
  );
  return (family?.members ?? [null]).map((value) => {
    const bindings = family ? [{ local: family.self, value }] : [];
    const mover = moverOf.get(value, -1);
    return { bindings, mover, from: instantiate(lowering, from, bindings), to: instantiate(lowering, to, bindings) };
  });
}

export function deadlockProperty(lowering: Lowering, spec: checked.CheckedSpec, movers: readonly Mover[]): Property {
  const span = { ...spec.span, end: spec.span.start };
  const finals = spec.conditions.final.map((condition) => lowerExpr(newFrame(lowering), condition));
  const done = Array.from(lowering.processes.values(), (storage) => {
    const { end } = storage.process;
    return forEachMember(storage, restsAt(storage.own(storage.location, end), [storage.names.length - 1], end));
  });
  const hasProcesses = movers.some(({ agent }) => agent.kind === 'process');
  const final = joined('or', hasProcesses ? [joined('and', done, span), ...finals] : finals, span);
  return { kind: 'deadlock', name: 'deadlock', span, final };
}

/** Balanced, so that many operands do not make a deep expression. */
function joined(operator: 'and' | 'or', operands: readonly Expr[], span: Span): Expr {
  if (operands.length <= 1) return operands.at(0) ?? truth(operator === 'and', span);
  const half = operands.length >> 1;
  return test(
    operator,
    joined(operator, operands.slice(0, half), span),
    joined(operator, operands.slice(half), span),
    span,
  );
}

export function lowerPicture(lowering: Lowering, { name, figures }: checked.Picture): Picture {
  const frame = newFrame(lowering);
  const lower = (expr: Expr): Expr => lowerExpr(frame, expr);
  return {
    name,
    figures: figures.map(({ kind, binders, operands, attributes, where }) => ({
      kind,
      binders: binders.map((binder) => lowerBinder(frame, binder)),
      operands: operands.map(lower),
      attributes: Object.fromEntries(attributes.map(({ key, value }) => [key, lower(value)])),
      where: where && lower(where),
    })),
  };
}
