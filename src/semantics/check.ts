import type { Expr } from '../core/expression.js';
import type { Span } from '../core/source.js';
import type { Declaration } from '../syntax/tree.js';
import { checkRoutine } from './agents.js';
import type { CheckedSpec, Constant, Picture, Property } from './checked.js';
import { checkAssumption, type Override } from './constants.js';
import type { Context } from './context.js';
import { declareAll } from './declarations.js';
import type { SpecFile } from './files.js';
import { MAX_CONSTANT_WORK } from './limits.js';
import { declarationsInForce } from './overriding.js';
import { checkPicture } from './pictures.js';
import { attempt, Problems } from './problems.js';
import { checkBounded, checkProperty, checkStateCondition } from './properties.js';
import { assertionProperties, nameProperties, UNNAMED_ASSERTIONS } from './property-names.js';
import { checkScenario } from './scenario.js';
import { reportDuplicate, Scope } from './scope.js';
import { SymbolTable } from './symbols.js';
import { initialiseVariables } from './variables.js';

export function newContext(): Context {
  return {
    scope: new Scope(),
    effects: new Map(),
    problems: new Problems(),
    symbols: new SymbolTable(),
    sources: [],
    resolving: [],
    budget: { work: MAX_CONSTANT_WORK },
    fields: new Map(),
    assertions: [],
    processes: new Map(),
    deferred: [],
  };
}

/** Checks the last of `files` with those that it imports. Where an error is reported, the result has parts missing. */
export function checkSpec(
  context: Context,
  files: readonly SpecFile[],
  overrides: ReadonlyMap<string, Override>,
): CheckedSpec {
  const root = files[files.length - 1].tree;
  if (root.declarations.length === 0) context.problems.warn('empty-spec', 'this file declares nothing', root.span);
  const inForce = declarationsInForce(context, files);
  const { declarations } = inForce;
  const declared = declareAll(context, inForce, overrides);
  const assumed = declarations
    .map((node) => node.kind === 'condition' && node.keyword === 'assume' && node.condition)
    .map((condition) => !condition || attempt(() => checkAssumption(context, condition)));
  // What follows from a false assumption, such as an empty type, is not worth a message of its own.
  const complete = assumed.includes(false) ? context.problems.take() : undefined;

  declared.entries.forEach(checkRoutine);
  const variables = initialiseVariables(context, declared.variables);
  const agents = declared.agents.flatMap((check) => attempt(check) ?? []);
  const { conditions, properties, pictures } = checkClaims(context, declarations);
  const names = nameProperties(context, declarations);
  nameAll(context, root.declarations, 'scenario');
  nameAll(context, declarations, 'picture');
  for (const node of root.declarations) if (node.kind === 'scenario') checkScenario(context, node, names);
  runDeferred(context);

  if (complete) {
    context.problems.take();
    complete.forEach((diagnostic) => context.problems.add(diagnostic));
  }
  const ordered = inSourceOrder([...properties, ...assertionProperties(context)], files);
  return { span: root.span, variables, agents, conditions, properties: ordered, pictures };
}

export function runDeferred(context: Context): void {
  for (const check of context.deferred.splice(0)) attempt(check);
}

function checkClaims(
  context: Context,
  declarations: readonly Declaration[],
): Pick<CheckedSpec, 'conditions' | 'properties' | 'pictures'> {
  const conditions = { init: [] as Expr[], final: [] as Expr[], constraint: [] as Expr[] };
  const properties: Property[] = [];
  const pictures: Picture[] = [];
  for (const node of declarations) {
    attempt(() => {
      if (node.kind === 'property') properties.push(checkProperty(context, node));
      if (node.kind === 'bounded') properties.push(checkBounded(context, node));
      if (node.kind === 'refines') properties.push({ kind: 'refinement', name: node.name.text, span: node.span });
      if (node.kind === 'picture') pictures.push(checkPicture(context, node));
      if (node.kind === 'condition' && node.keyword !== 'assume') {
        conditions[node.keyword].push(checkStateCondition(context, node.condition));
      }
    });
  }
  return { conditions, properties, pictures };
}

function nameAll(context: Context, declarations: readonly Declaration[], kind: 'scenario' | 'picture'): void {
  const named = new Map<string, Span>();
  for (const node of declarations) {
    if (node.kind !== kind) continue;
    const earlier = named.get(node.name.text);
    if (earlier) reportDuplicate(context, node.name, earlier);
    named.set(node.name.text, node.name.span);
    context.symbols.define(node.name, kind);
  }
}

function inSourceOrder(properties: readonly Property[], files: readonly SpecFile[]): Property[] {
  const ranks = new Map(files.map(({ source }, i) => [source, i]));
  const rank = ({ name, span }: Property): number =>
    name === UNNAMED_ASSERTIONS ? files.length : (ranks.get(span.source) ?? 0);
  return properties.toSorted((a, b) => rank(a) - rank(b) || a.span.start - b.span.start);
}

/** The constants whose values could be worked out. */
export function constantsOf({ scope }: Context): Constant[] {
  return [...scope.entries.values()].flatMap(({ symbol: { kind, name, type, value, span } }) =>
    kind === 'constant' && type && value !== undefined ? [{ name, type, value, span }] : [],
  );
}
