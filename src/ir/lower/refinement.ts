// `refines`: loads the abstract spec, and gives each of its variables a value in terms of this one.
import type { Expr, Variable } from '../../core/expression.js';
import { checkSpec, newContext } from '../../semantics/check.js';
import type { Override } from '../../semantics/constants.js';
import type { Context } from '../../semantics/context.js';
import { valueOfName } from '../../semantics/expressions.js';
import { parseWithImports, readSource, type Reader, type SpecFile } from '../../semantics/files.js';
import { checkConstant } from '../../semantics/constant-value.js';
import { attempt, checkEach } from '../../semantics/problems.js';
import { reportDuplicate, Scope } from '../../semantics/scope.js';
import type { Declaration, Mapping, OfKind } from '../../syntax/tree.js';
import type { Property } from '../property.js';
import type { Relation } from '../relation.js';
import { Lowering } from './lowering.js';
import { mapLocation } from './mapped-locations.js';
import { mapVariable, targetOf, type Refinement } from './mapped-variables.js';
import { lowerSpec } from './relation.js';

type Refines = OfKind<Declaration, 'refines'>;

export function lowerRefinement(concrete: Lowering, relation: Relation, node: Refines, reader: Reader): Property {
  const { problems, symbols, budget } = concrete.context;
  const files = parseWithImports(readSource(node.path, reader, problems), reader, concrete.context);
  problems.stopOnError();
  const abstractContext = { ...newContext(), problems, symbols, budget };
  const spec = checkSpec(abstractContext, files, constantOverrides(concrete.context, files, node));
  problems.stopOnError();
  const abstract = new Lowering(abstractContext);
  const abstractRelation = lowerSpec(abstract, spec);

  const context = mappingContext(concrete.context, abstractContext);
  const refinement: Refinement = { concrete, relation, abstract, context, span: node.name.span };
  const explicit = new Map<Variable, Mapping[]>();
  for (const mapping of node.mappings) {
    const variable = attempt(() => targetOf(refinement, mapping));
    if (!variable) continue;
    const earlier = explicit.get(variable) ?? [];
    if (earlier.length > 0 && !mapping.label)
      reportDuplicate(context, mapping.variable ?? mapping.name, earlier[0].span);
    explicit.set(variable, [...earlier, mapping]);
  }
  problems.stopOnError();
  const processes = [...abstract.processes.values()];
  const mapping = checkEach(abstractRelation.variables, (variable): Expr => {
    const given = explicit.get(variable) ?? [];
    const located = processes.find(({ location }) => location === variable);
    if (located) return mapLocation(refinement, abstractRelation, located, given);
    const owner = processes.find((process) => [...process.variables.values()].some((it) => it.variable === variable));
    return mapVariable(refinement, variable, owner, given.at(0));
  });
  return { kind: 'refinement', name: node.name.text, span: node.span, abstract: abstractRelation, mapping };
}

/** A mapping sees this spec's names and, behind them, the abstract spec's types, enum values and constants. */
function mappingContext(concrete: Context, abstract: Context): Context {
  const behind = new Scope();
  for (const [name, entry] of abstract.scope.entries) {
    if (['type', 'enum-value', 'constant'].includes(entry.symbol.kind)) behind.entries.set(name, entry);
  }
  const scope = new Scope(behind);
  concrete.scope.entries.forEach((entry, name) => scope.entries.set(name, entry));
  return { ...concrete, scope };
}

/** An abstract constant takes its mapping, or else this spec's constant of the same name, or else its own value. */
function constantOverrides(concrete: Context, files: readonly SpecFile[], node: Refines): Map<string, Override> {
  const overrides = new Map<string, Override>();
  for (const declaration of files.flatMap(({ tree }) => tree.declarations)) {
    if (declaration.kind !== 'const') continue;
    const { text } = declaration.name;
    const [mapping, again] = node.mappings.filter(({ name }) => name.text === text) as (Mapping | undefined)[];
    const own = concrete.scope.find(text);
    if (mapping && again) reportDuplicate(concrete, again.name, mapping.span);
    if (mapping) {
      overrides.set(text, (abstract) => checkConstant(mappingContext(concrete, abstract), mapping.value, 'this value'));
    } else if (own?.symbol.kind === 'constant') {
      overrides.set(text, () => valueOfName(concrete, { text, span: own.symbol.span }, own.meaning()));
    }
  }
  return overrides;
}
