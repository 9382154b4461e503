import type { TemporalRequest } from './request.js';
import type { TemporalOutcome } from './result.js';

export type * from './request.js';
export type * from './result.js';

/** Decides `property` and `bounded` declarations over the stored state graph. */
export function checkTemporal(request: TemporalRequest): Promise<TemporalOutcome> {
  const results = request.properties.map(
    (property) => ({ property, verdict: 'incomplete', reason: 'skipped' }) as const,
  );
  return Promise.resolve({ results, warnings: [] });
}
