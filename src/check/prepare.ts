import { compile, type Compiled } from '../codegen/compile.js';
import { canonicalize } from '../codegen/instance.js';
import { Check } from '../engine/model.js';
import type { Property } from '../ir/property.js';
import type { Relation, Site } from '../ir/relation.js';
import type { Pack } from './lift.js';
import { planReductions, type Reduction, type ReductionPlan } from './reductions.js';
import { propertiesNamed } from './select.js';
import { premiseWatches, type PremiseWatch } from './vacuity.js';

/** With the spec, this fixes a model: any machine builds the same one from it. Plain JSON. */
export interface ModelRequest {
  /** The names of the safety properties. */
  readonly properties: readonly string[];
  readonly reductions: readonly Reduction[];
  readonly watchPremises?: boolean;
  readonly coverage?: boolean;
  readonly depthLimited?: boolean;
}

/** A spec compiled for one search, and what its checks stand for. */
export interface Prepared {
  readonly compiled: Compiled;
  readonly plan: ReductionPlan;
  readonly pack: Pack;
  readonly properties: readonly Property[];
  readonly watches: readonly PremiseWatch[];
  readonly checkOf: (subject: Property | Site | 'runtime') => number;
}

/** Throws `LimitExceeded` where the spec is too large to compile. */
export function prepareModel(relation: Relation, request: ModelRequest): Prepared {
  const { coverage, depthLimited } = request;
  const properties = propertiesNamed(relation, request.properties);
  const watches = request.watchPremises ? premiseWatches(properties) : [];
  const hidden = watches.map(({ check }) => check);
  const checks = [...properties, ...hidden];
  const plan = planReductions(relation, { properties: checks, allowed: request.reductions, depthLimited, coverage });
  const compiled = compile(plan.relation, { properties: checks, watches: hidden, coverage, ...plan.options });
  const representative = plan.options.symmetry ? canonicalize(compiled.image) : (words: Int32Array) => words;
  const numbered = [...checks, ...relation.sites];
  return {
    compiled,
    plan,
    properties,
    watches,
    pack: (state) => representative(compiled.encode(plan.reset(state))),
    checkOf: (subject) => (subject === 'runtime' ? Check.runtime : Check.firstFree + numbered.indexOf(subject)),
  };
}
