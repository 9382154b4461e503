// The values that a scenario and the command line give to constants.
import { hasErrors } from '../core/diagnostic.js';
import type { Source } from '../core/source.js';
import { parseExpression } from '../syntax/parse.js';
import type { Expression } from '../syntax/tree.js';
import { overrideWith, type Override } from './constants.js';
import type { Context } from './context.js';
import type { SpecFile } from './files.js';
import { attempt, REPORTED } from './problems.js';
import { reportUnknownConstant } from './scenario.js';

export function chooseOverrides(
  context: Context,
  files: readonly SpecFile[],
  { constants = {}, scenario }: { constants?: Readonly<Record<string, string>>; scenario?: string },
): Map<string, Override> {
  const overrides = new Map<string, Override>();
  const scenarios = files[files.length - 1].tree.declarations.filter((node) => node.kind === 'scenario');
  const chosen = scenarios.find(({ name }) => name.text === scenario?.normalize());
  if (scenario !== undefined && !chosen) {
    const names = scenarios.map(({ name }) => name.text);
    const known = names.length > 0 ? `the scenarios are ${names.join(', ')}` : 'the spec has no scenarios';
    const advice = { suggestion: known, ...context.problems.didYouMean({ text: scenario }, names) };
    context.problems.report('unknown-scenario', `there is no scenario ${scenario}`, undefined, advice);
  }
  for (const { name, value } of chosen?.settings ?? []) overrides.set(name.text, overrideWith(value));
  for (const [written, text] of Object.entries(constants)) {
    const name = written.normalize();
    const source = { path: `-D ${name}`, text };
    overrides.set(
      name,
      overrideWith(
        attempt(() => parseText(context, source)) ?? { kind: 'missing', span: { source, start: 0, end: 0 } },
      ),
    );
    context.deferred.push(() => {
      if (context.scope.find(name)?.symbol.kind !== 'constant') reportUnknownConstant(context, { text: name });
    });
  }
  return overrides;
}

/** Parses an expression that is not part of a file. */
export function parseText({ problems }: Context, source: Source): Expression {
  const { expression, diagnostics } = parseExpression(source);
  diagnostics.forEach((diagnostic) => problems.add(diagnostic));
  if (hasErrors(diagnostics)) throw REPORTED;
  return expression;
}
