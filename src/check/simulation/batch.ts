import { instantiate } from '../../codegen/instance.js';
import { Check } from '../../engine/model.js';
import { openPortable, type PortableSpec } from '../portable.js';
import { prepareModel, type ModelRequest, type Prepared } from '../prepare.js';
import { Walker } from './walker.js';

/** The runs numbered `first` to `first + count − 1`. */
export interface Batch {
  readonly seed: number;
  readonly first: number;
  readonly count: number;
  readonly maxDepth: number;
}

export interface BatchResult {
  /** Fewer than were asked for, if one met a violation. */
  readonly runs: number;
  readonly steps: number;
  readonly depth: number;
  /** For each check that fired, the first run in which it did. */
  readonly fired: readonly (readonly [check: number, run: number])[];
  readonly violated: boolean;
}

/** The batches of one simulation share a model, which takes longer to build than a batch to run. */
let latest: { readonly key: string; readonly prepared: Prepared; readonly walker: Walker } | undefined;

export function walkBatch(spec: PortableSpec, request: ModelRequest, batch: Batch): BatchResult {
  const key = JSON.stringify([spec, request, batch.seed]);
  if (latest?.key !== key) {
    const prepared = prepareModel(openPortable(spec).relation, request);
    latest = { key, prepared, walker: new Walker(instantiate(prepared.compiled.image), batch.seed) };
  }
  return runBatch(latest.prepared, latest.walker, batch);
}

export function runBatch(prepared: Prepared, walker: Walker, { first, count, maxDepth }: Batch): BatchResult {
  const violations = violationChecks(prepared);
  const fired = new Map<number, number>();
  let [runs, steps, depth, violated] = [0, 0, 0, false];
  for (; runs < count && !violated; runs++) {
    const length = walker.walk(first + runs, maxDepth, (_, findings) => {
      for (const { check } of findings) {
        if (!fired.has(check)) fired.set(check, first + runs);
        violated ||= violations.has(check);
      }
      return !violated;
    });
    steps += length;
    depth = Math.max(depth, length);
  }
  return { runs, steps, depth, fired: [...fired], violated };
}

export function violationChecks({ properties, checkOf }: Prepared): Set<number> {
  return new Set([Check.runtime, ...properties.filter(({ kind }) => kind !== 'reachable').map(checkOf)]);
}
