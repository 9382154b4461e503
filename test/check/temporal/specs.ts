import assert from 'node:assert/strict';
import { openSpec } from '../../../src/check/open.js';
import { checkTemporal, type TemporalRequest } from '../../../src/check/temporal/index.js';

export function requestFor(text: string): TemporalRequest {
  const { relation } = openSpec({ path: 'spec.gcl', text });
  const properties = relation.properties.filter((each) => each.kind === 'property' || each.kind === 'bounded');
  return { relation, properties, all: true };
}

export function outcomeOf(text: string, more: Partial<TemporalRequest> = {}) {
  return checkTemporal({ ...requestFor(text), ...more });
}

/** Of the first temporal property. */
export async function violationOf(text: string) {
  const [result] = (await outcomeOf(text)).results;
  assert.equal(result.verdict, 'violated');
  return result;
}
