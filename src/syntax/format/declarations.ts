import type { Action, Declaration, Family, Figure, Procedure, Process, Spec, TypeDefinition } from '../tree.js';
import { childrenOf, type AnyNode } from '../walk.js';
import { hanging, mayStartLine, planBracketed, planClause, planExpression, planList } from './expressions.js';
import { under, type Indent, type Plan } from './plan.js';
import { planAtomic, planEnclosed } from './statements.js';

function startsLine(plan: Plan, node: AnyNode, indent: Indent): void {
  plan.breaks.set(plan.first(node), { when: 'always', indent, keepsBlankLine: true });
}

/** The parameters or binders after a name. */
function planSignature(plan: Plan, name: AnyNode, parts: readonly AnyNode[], home: number): void {
  const opener = plan.first(name) + 1;
  if (plan.tokens[opener].kind === '(') plan.spaced.set(opener, false);
  if (parts.length > 0) planBracketed(plan, parts, closerOf(plan, opener), home);
  for (const part of parts) planExpression(plan, part, home);
}

function closerOf(plan: Plan, opener: number): number {
  let index = opener;
  for (let depth = 1; depth > 0;) {
    const { kind } = plan.tokens[++index];
    depth += Number(kind === '(') - Number(kind === ')');
  }
  return index;
}

function planFamily(plan: Plan, family: Family, home: number): void {
  if (family.index) plan.spaced.set(plan.first(family) + 1, false);
  planExpression(plan, family, home);
}

function planRoutine(plan: Plan, routine: Process | Procedure, locals: readonly Declaration[]): void {
  const [first, last] = [plan.first(routine), plan.last(routine)];
  const begin = plan.first(routine.body) - 1;
  for (const local of locals) {
    startsLine(plan, local, under(first, 2));
    planDeclaration(plan, local);
  }
  plan.breaks.set(begin, { when: 'split', first, last, indent: under(first), commentIndent: under(first, 2) });
  planEnclosed(plan, routine.body, first, begin, last);
}

function planAction(plan: Plan, action: Action): void {
  const [first, last] = [plan.first(action), plan.last(action)];
  const opener = plan.first({ span: action.brackets });
  planSignature(plan, action.name, action.binders, first);
  if (action.when) {
    planClause(plan, [action.when], under(first, 2));
    planExpression(plan, action.when, first);
  }
  const hugsHeader = plan.isWrittenBroken(opener + 1) && !plan.isWrittenBroken(opener);
  if (!hugsHeader) plan.breaks.set(opener, { when: 'split', first, last, indent: under(first, 2) });
  planAtomic(plan, action.brackets, action.body, hugsHeader ? first : opener);
}

function planDefinition(plan: Plan, definition: TypeDefinition, home: number): void {
  const last = plan.last(definition);
  if (definition.kind === 'enum') {
    plan.spaced.set(plan.first(definition.values[0]), true).set(last, true);
    planBracketed(plan, definition.values, last, home);
  }
  if (definition.kind === 'record') planBracketed(plan, definition.fields, last, home);
}

/** A clause that may well fill several lines, which line up with its first part only if its keyword starts a line. */
function planLongClause(plan: Plan, parts: readonly AnyNode[], home: number): void {
  planClause(plan, parts, under(home, 2));
  for (const part of parts.slice(1)) {
    const keyword = plan.first(parts[0]) - 1;
    mayStartLine(plan, part, { ...hanging(keyword, home), byAtMargin: plan.tokens[keyword].value.length + 1 });
  }
}

function planFigure(plan: Plan, figure: Figure): void {
  const first = plan.first(figure);
  for (const { value } of figure.attributes) planClause(plan, [value], under(first, 2));
  planClause(plan, figure.binders, under(first, 2));
  if (figure.where) planClause(plan, [figure.where], under(first, 2));
  planExpression(plan, figure, first);
}

function planDeclaration(plan: Plan, declaration: Declaration): void {
  const [first, last] = [plan.first(declaration), plan.last(declaration)];
  const indent = under(first, 2);
  switch (declaration.kind) {
    case 'process':
      planFamily(plan, declaration.family, first);
      return planRoutine(plan, declaration, declaration.declarations);
    case 'procedure':
      planSignature(plan, declaration.name, declaration.parameters, first);
      return planRoutine(plan, declaration, declaration.variables);
    case 'action':
      return planAction(plan, declaration);
    case 'picture':
      for (const figure of declaration.figures) {
        plan.breaks.set(plan.first(figure), { when: 'split', first, last, indent, keepsBlankLine: true });
        planFigure(plan, figure);
      }
      return void plan.breaks.set(last, { when: 'split', first, last, indent: under(first), commentIndent: indent });
    case 'def':
      planSignature(plan, declaration.name, declaration.parameters, first);
      mayStartLine(plan, declaration.body, indent);
      break;
    case 'const':
      mayStartLine(plan, declaration.value, indent);
      break;
    case 'var':
      planList(plan, declaration.names);
      if (declaration.initial)
        planClause(
          plan,
          [{ span: { ...declaration.span, start: plan.tokens[plan.first(declaration.initial) + 1].span.start } }],
          indent,
        );
      break;
    case 'type':
      plan.breaks.set(plan.first(declaration.definition), { when: 'written', indent });
      planDefinition(plan, declaration.definition, first);
      break;
    case 'condition':
      plan.breaks.set(first + 1, { when: 'written', indent });
      break;
    case 'bounded':
      planFamily(plan, declaration.family, first);
      mayStartLine(plan, declaration.formula, indent);
      break;
    case 'property':
      mayStartLine(plan, declaration.formula, indent);
      break;
    case 'scenario':
      planLongClause(plan, declaration.settings, first);
      planLongClause(plan, declaration.outcomes, first);
      break;
    case 'refines':
      planLongClause(plan, declaration.mappings, first);
      for (const mapping of declaration.mappings) {
        if (mapping.index) plan.spaced.set(plan.first(mapping) + 1, false);
        mayStartLine(plan, mapping.value, under(plan.first(mapping), 2));
      }
      break;
    case 'import':
  }
  for (const child of childrenOf(declaration)) planExpression(plan, child, first);
}

export function planSpec(plan: Plan, spec: Spec): void {
  const leftEdge = under(-1);
  for (const declaration of spec.declarations) {
    startsLine(plan, declaration, leftEdge);
    planDeclaration(plan, declaration);
  }
  plan.breaks.set(plan.tokens.length - 1, { when: 'always', indent: leftEdge, keepsBlankLine: true });
}
