// The value of an abstract spec's variable, in terms of the spec that refines it.
import type { Expr, Local, Variable } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { elementOf, type Type } from '../../core/type.js';
import { firstValue } from '../../core/value.js';
import { constant, narrowed, read, test, use } from '../../semantics/build.js';
import { runDeferred } from '../../semantics/check.js';
import type { Context } from '../../semantics/context.js';
import { filling } from '../../semantics/conversion.js';
import { observing } from '../../semantics/effects.js';
import { checkExpression } from '../../semantics/expressions.js';
import { requireIndices } from '../../semantics/observation.js';
import { declareLocal, meaningAt, nested, unknownName, wrongKind } from '../../semantics/scope.js';
import type { Expression, Mapping, Name } from '../../syntax/tree.js';
import type { Relation } from '../relation.js';
import { bindLocal, lowerExpr } from './expressions.js';
import { newFrame, type Lowering } from './lowering.js';
import { membersOf } from './members.js';
import type { ProcessStorage } from './storage.js';

export interface Refinement {
  readonly concrete: Lowering;
  readonly relation: Relation;
  readonly abstract: Lowering;
  /** Where mappings are checked. */
  readonly context: Context;
  /** Stands for what is mapped by name alone. */
  readonly span: Span;
}

/** The abstract variable or location that a mapping is about; undefined for a constant. */
export function targetOf({ abstract, context }: Refinement, mapping: Mapping): Variable | undefined {
  const { name, index, variable, label, span } = mapping;
  const { scope } = abstract.context;
  const entry = scope.find(name.text) ?? unknownName(context, name, 'name in the abstract spec like', scope.names());
  const meaning = meaningAt(entry, name);
  if (!variable && !label) {
    if (entry.symbol.kind === 'constant' && !index) return undefined;
    if (meaning.kind === 'variable') return abstract.storage.shared.get(meaning.slot);
    const suggestion = meaning.kind === 'process' ? 'follow it with .variable or @label' : undefined;
    return wrongKind(context, name, meaning, 'a shared variable', suggestion);
  }
  if (meaning.kind !== 'process') return wrongKind(context, name, meaning, 'a process');
  requireIndices(context, meaning.head, index ? 1 : 0, span);
  const storage = abstract.process(meaning.head);
  if (!variable) return storage.location;
  const stored = Array.from(storage.variables.values(), (it) => it.variable);
  const shortName = (it: Variable): string => it.name.slice(it.name.lastIndexOf('.') + 1);
  const own = stored.filter((it) => it.name === `${name.text}.${variable.text}`);
  const found = own.length > 0 ? own : stored.filter((it) => shortName(it) === variable.text);
  if (found.length === 0) unknownName(context, variable, `variable of ${name.text} called`, stored.map(shortName));
  if (found.length > 1) {
    context.problems.fail(
      'ambiguous-name',
      `${name.text} has several variables called ${variable.text}`,
      variable.span,
    );
  }
  context.symbols.refer(found[0].span, variable.span);
  return found[0];
}

/** Checks and lowers the right side of a mapping as a `type`, with its index standing for `local`. */
export function lowerMapped(
  { context: outer, concrete }: Refinement,
  mapping: Pick<Mapping, 'index' | 'value' | 'span'>,
  type: Type,
  local?: Local,
): Expr {
  const context = nested(outer, mapping.span);
  const frame = newFrame(concrete);
  if (mapping.index && local) bindLocal(frame, declareLocal(context, mapping.index, local.type), local);
  const expr = observing(context, (inner) => filling(inner, checkExpression(inner, mapping.value), type));
  runDeferred(context);
  context.problems.stopOnError();
  return lowerExpr(frame, expr);
}

/** The value of a process's variable, given that of one member's copy. What belongs to no member has its first value. */
export function forAllMembers(
  owner: ProcessStorage,
  variable: Variable,
  copy: (type: Type, self?: Local) => Expr,
): Expr {
  if (!owner.self) return narrowed(copy(variable.type), variable.type);
  const type = elementOf(variable.type);
  const local = { ...owner.self };
  const value = narrowed(copy(type, local), type);
  const { span } = value;
  const members = membersOf(owner, span)?.domain;
  const body: Expr =
    !members || members.kind === 'all'
      ? value
      : {
          kind: 'if',
          condition: test('in', use(local, span), members, span),
          then: value,
          otherwise: constant(firstValue(type), type, span),
          type,
          span,
        };
  return { kind: 'tabulate', local, body, type: variable.type, span };
}

export function mapVariable(
  refinement: Refinement,
  variable: Variable,
  owner: ProcessStorage | undefined,
  given: Mapping | undefined,
): Expr {
  const mapping = given ?? byName(refinement, variable, owner);
  if ('kind' in mapping) return narrowed(mapping, variable.type);
  if (owner) return forAllMembers(owner, variable, (type, self) => lowerMapped(refinement, mapping, type, self));
  const { type } = variable;
  if (!mapping.index) return narrowed(lowerMapped(refinement, mapping, type), type);
  if (type.kind !== 'array') {
    return refinement.context.problems.fail('type-mismatch', `${variable.name} is not an array`, mapping.index.span);
  }
  const local = { name: mapping.index.text, type: type.index };
  const body = narrowed(lowerMapped(refinement, mapping, type.element, local), type.element);
  return { kind: 'tabulate', local, body, type, span: body.span };
}

/** `P` or `P[p]`, as if the user had written it. */
export function processNode({ process: { head } }: ProcessStorage, span: Span): { index?: Name; target: Expression } {
  const target: Expression = { kind: 'name', name: { text: head.name, span }, span };
  if (!head.family) return { target };
  // No name that a user can write has a space, so this one hides nothing.
  const index = { text: 'each member', span };
  return { index, target: { kind: 'index', target, indices: [{ kind: 'name', name: index, span }], span } };
}

/** What this spec has under the name of an abstract variable that is not mapped. */
function byName(
  refinement: Refinement,
  variable: Variable,
  owner: ProcessStorage | undefined,
): Expr | Pick<Mapping, 'index' | 'value' | 'span'> {
  const { concrete, context, relation, span } = refinement;
  const [first, ...path] = variable.name.split('.');
  const entry = concrete.context.scope.find(first);
  const meaning = entry?.meaning();
  const name = { text: path.at(0) ?? first, span };
  if (!owner && meaning) return { value: { kind: 'name', name, span }, span };
  if (owner && meaning?.kind === 'process' && path.length === 1 && meaning.scope.entries.has(name.text)) {
    const { index, target } = processNode(owner, span);
    return { index, value: { kind: 'field', target, name, span }, span };
  }
  const namesake = relation.variables.find((other) => other.name === variable.name);
  if (namesake) return filling(context, read(namesake, span), variable.type);
  const written = owner?.self ? `${first}[${owner.self.name}].${path.at(-1)}` : variable.name;
  const message = `the abstract spec has a variable ${variable.name}, and this spec nothing of that name`;
  return context.problems.fail('unmapped', message, span, { suggestion: `give it a value: with ${written} = …` });
}
