import { textOf, type Span } from '../core/source.js';
import type * as tree from '../syntax/tree.js';
import { overrideWith } from './constants.js';
import type { Context } from './context.js';
import { attempt } from './problems.js';
import { BUILT_IN_PROPERTIES, type PropertyNames } from './property-names.js';
import { reportDuplicate } from './scope.js';

export type Expectation = { readonly span: Span } & (
  | { readonly kind: 'states'; readonly count: number }
  /** `property` is a declared name, a named assertion, `deadlock`, `assertions` or `runtime`. */
  | { readonly kind: 'holds'; readonly property: string; readonly within?: number }
  | { readonly kind: 'violated'; readonly property: string; readonly steps?: number }
  | { readonly kind: 'incomplete'; readonly property: string }
);

export interface Scenario {
  readonly name: string;
  readonly span: Span;
  /** The text of the expression for each constant that it sets. */
  readonly constants: ReadonlyMap<string, string>;
  readonly expectations: readonly Expectation[];
}

export function scenarioOf({ name, span, settings, outcomes }: tree.Scenario): Scenario {
  const constants = new Map(settings.map((setting) => [setting.name.text, textOf(setting.value.span)]));
  return { name: name.text, span, constants, expectations: outcomes.map(expectationOf) };
}

function expectationOf(outcome: tree.Outcome): Expectation {
  if (outcome.kind === 'states') return outcome;
  const about = { property: outcome.name.text, span: outcome.span };
  if (outcome.kind === 'holds') return { kind: 'holds', ...about, within: outcome.within };
  return outcome.kind === 'violated'
    ? { kind: 'violated', ...about, steps: outcome.after }
    : { kind: 'incomplete', ...about };
}

/** Checks the names in a scenario. Its values are checked in full when it is run. */
export function checkScenario(context: Context, node: tree.Scenario, properties: PropertyNames): void {
  const { problems, scope } = context;
  const set = new Map<string, Span>();
  for (const { name, value } of node.settings) {
    const entry = scope.find(name.text);
    const earlier = set.get(name.text);
    if (earlier) reportDuplicate(context, name, earlier);
    set.set(name.text, name.span);
    entry?.symbol.references.add(name.span);
    if (entry?.symbol.kind !== 'constant') reportUnknownConstant(context, name);
    attempt(() => overrideWith(value)(context));
  }
  for (const outcome of node.outcomes) {
    if (outcome.kind === 'states') continue;
    const { name } = outcome;
    const property = properties.get(name.text);
    context.symbols.refer(property?.name.span, name.span);
    if (!property && !BUILT_IN_PROPERTIES.includes(name.text)) {
      const advice = problems.didYouMean(name, [...properties.keys(), ...BUILT_IN_PROPERTIES]);
      problems.report('unknown-property', `there is no property ${name.text}`, name.span, advice);
    } else if (outcome.kind === 'holds' && outcome.within !== undefined && property?.kind !== 'bounded') {
      problems.report('wrong-kind', `${name.text} is not a bounded property, so it has no bound`, outcome.span);
    }
  }
}

export function reportUnknownConstant({ problems, scope }: Context, name: { text: string; span?: Span }): void {
  const constants = [...scope.names(['constant'])];
  const known = constants.length > 0 ? `the constants are ${constants.join(', ')}` : 'the spec has no constants';
  const advice = { suggestion: known, ...problems.didYouMean(name, constants) };
  problems.report('unknown-constant', `there is no constant ${name.text}`, name.span, advice);
}
