import { hasErrors, type Diagnostic } from '../core/diagnostic.js';
import type { Expr } from '../core/expression.js';
import type { Source } from '../core/source.js';
import { checkSpec, constantsOf, newContext, runDeferred } from '../semantics/check.js';
import type { CheckedSpec, Constant } from '../semantics/checked.js';
import type { Context } from '../semantics/context.js';
import { observing } from '../semantics/effects.js';
import { checkExpression } from '../semantics/expressions.js';
import { parseWithImports, readFromDisk, type Reader, type SpecFile } from '../semantics/files.js';
import { MAX_CONSTANT_WORK } from '../semantics/limits.js';
import { chooseOverrides, parseText } from '../semantics/settings.js';
import { attempt } from '../semantics/problems.js';
import { scenarioOf, type Scenario } from '../semantics/scenario.js';
import type { SymbolEntry } from '../semantics/symbols.js';
import { lowerExpr } from './lower/expressions.js';
import { Lowering, newFrame } from './lower/lowering.js';
import { lowerRefinement } from './lower/refinement.js';
import { lowerSpec } from './lower/relation.js';
import type { Relation } from './relation.js';

export type { Constant } from '../semantics/checked.js';
export type { Expectation, Scenario } from '../semantics/scenario.js';

export interface LoadOptions {
  /** The text of an expression for each constant to override. These beat the scenario's. */
  readonly constants?: Readonly<Record<string, string>>;
  /** The name of the scenario whose constants to take. */
  readonly scenario?: string;
  /** Reads an imported file, given its path joined to the importer's folder, or throws. By default, the file system. */
  readonly read?: (path: string) => Uint8Array | string;
}

export interface Loaded {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if there is an error. */
  readonly relation?: Relation;
  /** Those of the file itself, not of its imports. They are listed even if there is an error. */
  readonly scenarios: readonly Scenario[];
  readonly constants: readonly Constant[];
  /** The file itself, then every other that was read. */
  readonly sources: readonly Source[];
  /** As much as could be resolved, even in a file that does not parse. */
  readonly symbols: readonly SymbolEntry[];
  /** Checks further text in the scope of an invariant. `expr` is absent if there is an error. */
  expression(text: string): { readonly expr?: Expr; readonly diagnostics: readonly Diagnostic[] };
}

/** Parses, checks and lowers a spec. Whatever is wrong with it is reported in `diagnostics`, not thrown. */
export function loadRelation(source: Source, options: LoadOptions = {}): Loaded {
  const context = newContext();
  const { problems } = context;
  const read = options.read ?? readFromDisk;
  const files = withinStack(context, source, () => parseWithImports(source, read, context)) ?? [];
  // Text that could not be read leaves holes in the tree. What checking says of those would only mislead.
  const unreadable = problems.hasErrors ? problems.take() : undefined;
  const lowering = new Lowering(context);
  const relation = withinStack(context, source, () => {
    if (files.length === 0) return undefined;
    const spec = checkSpec(context, files, chooseOverrides(context, files, options));
    return unreadable || problems.hasErrors ? undefined : lowerWithRefinements(lowering, spec, files, read);
  });
  const diagnostics = unreadable ?? problems.take();
  const usable = hasErrors(diagnostics) ? undefined : relation;
  return {
    diagnostics,
    relation: usable,
    scenarios: (files.at(-1)?.tree.declarations ?? []).flatMap((it) =>
      it.kind === 'scenario' ? [scenarioOf(it)] : [],
    ),
    constants: constantsOf(context),
    sources: context.sources,
    symbols: context.symbols.entries(),
    expression: (text) => (usable ? loadExpression(lowering, text) : { diagnostics }),
  };
}

function lowerWithRefinements(
  lowering: Lowering,
  spec: CheckedSpec,
  files: readonly SpecFile[],
  read: Reader,
): Relation {
  const relation = lowerSpec(lowering, spec);
  const refinements = files
    .flatMap(({ tree }) => tree.declarations)
    .flatMap((node) =>
      node.kind === 'refines' ? (attempt(() => lowerRefinement(lowering, relation, node, read)) ?? []) : [],
    );
  const ranks = new Map(spec.properties.map(({ name }, rank) => [name, rank]));
  const rankOf = ({ name }: { name: string }): number => ranks.get(name) ?? ranks.size;
  return { ...relation, properties: [...relation.properties, ...refinements].sort((a, b) => rankOf(a) - rankOf(b)) };
}

function loadExpression(lowering: Lowering, text: string): ReturnType<Loaded['expression']> {
  const { context } = lowering;
  const source = { path: 'expression', text };
  context.budget.work = MAX_CONSTANT_WORK;
  lowering.resetSize();
  const expr = withinStack(context, source, () => {
    const node = parseText(context, source);
    const checked = attempt(() => observing(context, (inner) => checkExpression(inner, node)));
    runDeferred(context);
    context.problems.stopOnError();
    return checked && lowerExpr(newFrame(lowering), checked);
  });
  return { expr, diagnostics: context.problems.take() };
}

/** The parser bounds how deep one declaration is, but not how long a chain of declarations each needing the next. */
function withinStack<T>({ problems, resolving }: Context, source: Source, run: () => T): T | undefined {
  try {
    return attempt(run);
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    const message = 'a chain of operators, or of declarations that each need the next, is too long to follow';
    problems.report('too-deep', message, resolving.at(0)?.span ?? { source, start: 0, end: 0 }, {
      suggestion: 'group the operands with parentheses, or write a quantifier or a def with a parameter',
    });
    return undefined;
  }
}
