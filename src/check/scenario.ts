import { counted, grouped } from '../core/wording.js';
import type { Expectation, Scenario } from '../ir/load.js';
import { checkSpec, type Aim } from './check.js';
import { diagnosticReport } from './json.js';
import type { CheckOptions } from './options.js';
import { openPortable, type PortableSpec } from './portable.js';
import type { ScenarioReport } from './report-types.js';
import { orErrorResult, stepCount, type CheckResult, type PropertyResult } from './result.js';
import { namedBy } from './select.js';

interface Miss {
  readonly message: string;
  /** Nothing contradicts the expectation, but a limit kept it from being decided. */
  readonly undecided?: boolean;
}

/** Checks the scenario that `portable` names against what it expects. */
export async function runScenario(portable: PortableSpec, options: CheckOptions): Promise<ScenarioReport> {
  let misses: Miss[] = [];
  const { result, states, seconds, diagnostics } = await orErrorResult(async () => {
    const spec = openPortable(portable);
    const [scenario] = spec.scenarios.filter(({ name }) => name === portable.scenario);
    const found = await checkSpec(spec, { ...options, all: namedBy(scenario).length > 0 }, aimOf(scenario));
    misses = missesOf(scenario, found);
    return found;
  });
  const judged = misses.every(({ undecided }) => undecided) ? 'incomplete' : 'violated';
  // That warning explains a violation, and in a scenario that is met every violation was expected.
  const worthTelling = diagnostics.filter(({ code }) => code !== 'no-fairness' || misses.length > 0);
  return {
    file: portable.sources[0].path,
    name: portable.scenario ?? '',
    result: result === 'error' ? result : misses.length === 0 ? 'holds' : judged,
    failures: misses.map(({ message }) => message),
    states,
    seconds,
    diagnostics: worthTelling.map(diagnosticReport),
  };
}

function aimOf(scenario: Scenario): Aim {
  const { expectations } = scenario;
  const onlyViolations = expectations.length > 0 && expectations.every(({ kind }) => kind === 'violated');
  return {
    count: expectations.some(({ kind }) => kind === 'states'),
    lengths: expectations.some((expectation) => expectation.kind === 'violated' && expectation.steps !== undefined),
    violations: onlyViolations ? namedBy(scenario) : undefined,
  };
}

function missesOf(scenario: Scenario, found: CheckResult): Miss[] {
  const named = namedBy(scenario);
  const unnamed = found.properties.filter(({ name }) => !named.includes(name));
  // A scenario that names properties asks of `runtime` only that no error be found on the way.
  const implied = unnamed.filter(({ result }) => result === 'violated' || (named.length === 0 && result !== 'holds'));
  const failed = implied.filter(({ result }) => result === 'violated');
  return [
    ...(failed.length > 0 ? failed : implied).map((property) => miss(`${property.name} to hold`, property)),
    ...scenario.expectations.flatMap((expectation) => missOf(expectation, found) ?? []),
  ];
}

function missOf(expectation: Expectation, found: CheckResult): Miss | undefined {
  if (expectation.kind === 'states') {
    const { states, stopped } = found;
    if (states === expectation.count && stopped === undefined) return undefined;
    const when = stopped ? ` when ${stopped}` : '';
    const message = `expected ${counted(expectation.count, 'state')}, but found ${grouped(states)}${when}`;
    return { message, undecided: stopped !== undefined && states <= expectation.count };
  }
  const name = expectation.property;
  // Only `assertions` can be missing, in a spec that has none.
  const property = found.properties.find((each) => each.name === name) ?? { name, kind: 'assertion', result: 'holds' };
  const agrees = property.result === expectation.kind;
  switch (expectation.kind) {
    case 'incomplete':
      return agrees ? undefined : miss(`${name} to be incomplete`, property);
    case 'holds': {
      const { within } = expectation;
      if (agrees && (within === undefined || within === property.bound)) return undefined;
      return miss(`${name} to hold${within === undefined ? '' : ` within ${within}`}`, property);
    }
    case 'violated': {
      const { steps } = expectation;
      if (agrees && (steps === undefined || steps === (property.trace && stepCount(property.trace)))) return undefined;
      return miss(
        `${name} to be violated${steps === undefined ? '' : ` after ${counted(steps, 'step')}`}`,
        property,
        steps !== undefined,
      );
    }
  }
}

function miss(expected: string, property: PropertyResult, withLength = false): Miss {
  const { result, bound, trace, reason, explanation, kind } = property;
  const cause = kind === 'runtime' && explanation ? `: ${explanation.message}` : '';
  const actual = {
    holds: `holds${bound === undefined ? '' : ` within ${bound}`}`,
    violated: trace
      ? `is violated${withLength ? ` after ${counted(stepCount(trace), 'step')}` : ''}${cause}`
      : `is violated: ${reason}`,
    incomplete: `is incomplete: ${reason}`,
  }[result];
  return { message: `expected ${expected}, but it ${actual}`, undecided: result === 'incomplete' };
}
