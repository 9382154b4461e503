import type { CompileOptions } from '../codegen/options.js';
import type { Diagnostic } from '../core/diagnostic.js';
import type { State } from '../core/evaluate.js';
import type { Expr } from '../core/expression.js';
import { Accesses } from '../ir/analysis/accesses.js';
import { findDeadVariables } from '../ir/analysis/dead-variables.js';
import { findEagerPoints } from '../ir/analysis/partial-order.js';
import { resetState, withResets } from '../ir/analysis/reset.js';
import { findAsymmetry, hasSymmetricState, type Asymmetry } from '../ir/analysis/symmetry.js';
import { conditionsOf } from '../ir/analysis/walk.js';
import type { Property } from '../ir/property.js';
import type { Relation } from '../ir/relation.js';

export const REDUCTIONS = ['dead variables', 'symmetry', 'partial order'] as const;
export type Reduction = (typeof REDUCTIONS)[number];

/** What one search is to find out. */
export interface ReductionRequest {
  /** The properties that this search decides. */
  readonly properties: readonly Property[];
  /** Anything else that is evaluated in the states of the search, such as the premises watched for vacuity. */
  readonly observed?: readonly Expr[];
  /** The reductions to consider; by default all. */
  readonly allowed?: readonly Reduction[];
  /** Partial order lengthens paths and is not used with a limit on depth. */
  readonly depthLimited?: boolean;
  readonly coverage?: boolean;
}

export interface ReductionPlan {
  /** The relation to compile. It has the original's variables, properties and sites, and its movers in their order. */
  readonly relation: Relation;
  /** The state of `relation` that stands for a state of the original, before any symmetry is applied. */
  readonly reset: (state: State) => State;
  /** With `eagerPoints`, whatever fires is real, but its path may not be a shortest one. */
  readonly options: Pick<CompileOptions, 'symmetry' | 'eagerPoints'>;
  /** The reductions that are in use, for the report. */
  readonly names: readonly Reduction[];
  readonly warnings: readonly Diagnostic[];
}

/** Chooses the reductions that can change no verdict and no bound of the request. */
export function planReductions(original: Relation, request: ReductionRequest): ReductionPlan {
  const { properties, allowed = REDUCTIONS } = request;
  const checks = (...kinds: Property['kind'][]): boolean => properties.some(({ kind }) => kinds.includes(kind));
  const accesses = new Accesses(original, new Set(properties.map(({ name }) => name)));
  const observedBy = (chosen: readonly Property[]): Expr[] => [
    ...chosen.flatMap(conditionsOf),
    ...original.constraints,
    ...(request.observed ?? []),
  ];
  const observed = observedBy(properties);
  const aboutSteps = checks('step', 'refinement', 'property', 'bounded');

  const dead = allowed.includes('dead variables') ? findDeadVariables(original, accesses, observed, aboutSteps) : [];
  const withoutDead = withResets(original, dead, accesses);
  const relation = withoutDead ?? original;

  const mayRename =
    allowed.includes('symmetry') && !checks('refinement', 'property', 'bounded') && hasSymmetricState(original);
  const asymmetry = mayRename ? findAsymmetry(original, accesses, observed) : undefined;
  const symmetry = mayRename && !asymmetry;

  const mayReorder = allowed.includes('partial order') && !aboutSteps && !request.depthLimited && !request.coverage;
  // `final` is read only in states with no step, and partial order keeps all of those.
  const visible = observedBy(properties.filter(({ kind }) => kind !== 'deadlock'));
  const eager = mayReorder ? findEagerPoints(relation, new Accesses(relation, accesses.checked), visible) : undefined;
  const eagerPoints = eager?.size ? eager : undefined;

  const inUse = { 'dead variables': withoutDead, symmetry, 'partial order': eagerPoints };
  return {
    relation,
    reset: (state) => (withoutDead ? resetState(original, dead, state) : state),
    options: { symmetry, eagerPoints },
    names: REDUCTIONS.filter((name) => inUse[name]),
    warnings: asymmetry ? [symmetryWarning(asymmetry)] : [],
  };
}

function symmetryWarning({ span, reason }: Asymmetry): Diagnostic {
  return {
    severity: 'warning',
    code: 'symmetry-off',
    message: `symmetry reduction is off: ${reason}`,
    span,
    suggestion: 'the verdicts are not affected; for fewer states, use a quantifier, a comprehension or choose here',
  };
}
