import { limitPassed } from './faults.js';
import { identify, withRuntime } from './judge.js';
import { shownExpressions, type Spec } from './open.js';
import type { PropertyOptions } from './options.js';
import { NOTHING_FOUND, undecided, worstResult, type CheckResult } from './result.js';
import { selectProperties, type Selection } from './select.js';
import { validate } from './validate.js';

export type Findings = Omit<CheckResult, 'result' | 'seconds' | 'spec' | 'shown'>;

/** What a check, a simulation and a replay share. Rejects with `InputError` or `CheckerFault`. */
export async function runOn(
  spec: Spec,
  options: PropertyOptions,
  find: (selection: Selection) => Findings | Promise<Findings>,
): Promise<CheckResult> {
  const start = Date.now();
  validate(options);
  const selection = selectProperties(spec, options);
  const shown = shownExpressions(spec, options.show);
  let found: Findings;
  try {
    found = await find(selection);
  } catch (error) {
    // To pass a limit of the checker is not the spec's error, and decides nothing.
    const stopped = limitPassed(error);
    const subjects = [...withRuntime(selection.safety), ...selection.temporal];
    found = { ...NOTHING_FOUND, stopped, properties: subjects.map((subject) => undecided(identify(subject), stopped)) };
  }
  return {
    ...found,
    result: worstResult(found.properties.map(({ result }) => result)),
    spec,
    shown,
    diagnostics: [...spec.diagnostics, ...found.diagnostics],
    seconds: (Date.now() - start) / 1000,
  };
}
