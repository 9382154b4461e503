import type { Scenario } from '../ir/load.js';
import type { Property } from '../ir/property.js';
import type { Relation } from '../ir/relation.js';
import { closest } from '../syntax/closest.js';
import { inputError } from './faults.js';
import type { Spec } from './open.js';
import type { PropertyOptions } from './options.js';
import type { TemporalProperty } from './temporal/request.js';

export interface Selection {
  /** What single states and steps decide. */
  readonly safety: readonly Property[];
  readonly temporal: readonly TemporalProperty[];
}

export function selectProperties(spec: Spec, { only, deadlock }: PropertyOptions): Selection {
  const scenario = spec.scenarios.find(({ name }) => name === spec.options.scenario);
  const named = only ?? (scenario && namedBy(scenario));
  const chosen = (named?.length ? propertiesNamed(spec.relation, named) : spec.relation.properties).filter(
    ({ kind }) => kind !== 'deadlock' || deadlock !== false,
  );
  return { safety: chosen.filter((property) => !isTemporal(property)), temporal: chosen.filter(isTemporal) };
}

export function namedBy({ expectations }: Scenario): string[] {
  return expectations.flatMap((expectation) => (expectation.kind === 'states' ? [] : [expectation.property]));
}

/** In the order of the spec. `runtime`, and `assertions` where there are none, may be named but are no `Property`. */
export function propertiesNamed({ properties }: Relation, names: readonly string[]): Property[] {
  const known = new Set([...properties.map(({ name }) => name), 'assertions', 'runtime']);
  const unknown = names.find((name) => !known.has(name));
  if (unknown === undefined) return properties.filter(({ name }) => names.includes(name));
  const near = closest(unknown, [...known]);
  const suggestion = near === undefined ? `choose among ${[...known].join(', ')}` : `did you mean ${near}?`;
  throw inputError('unknown-property', `the spec has no property named ${unknown}`, { suggestion });
}

function isTemporal(property: Property): property is TemporalProperty {
  return property.kind === 'property' || property.kind === 'bounded';
}
