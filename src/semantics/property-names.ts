// Properties have names of their own, apart from those of values.
import type { Declaration, Name } from '../syntax/tree.js';
import type { Property } from './checked.js';
import type { Context } from './context.js';
import { reportDuplicate } from './scope.js';

/** The property that unnamed assertions belong to. */
export const UNNAMED_ASSERTIONS = 'assertions';
export const BUILT_IN_PROPERTIES = [UNNAMED_ASSERTIONS, 'deadlock', 'runtime'];

export type PropertyNames = ReadonlyMap<string, { readonly name: Name; readonly kind: string }>;

/** Call once the bodies are checked, since assertions are named there. Assertions of one name are one property. */
export function nameProperties(context: Context, declarations: readonly Declaration[]): PropertyNames {
  const declared = declarations.flatMap((node) =>
    node.kind === 'property' || node.kind === 'bounded' || node.kind === 'refines' ? [node] : [],
  );
  const asserted = context.assertions.flatMap(({ name }) => (name ? [{ name, kind: 'assertion' }] : []));
  const names = new Map<string, { name: Name; kind: string }>();
  for (const { name, kind } of [...declared, ...asserted]) {
    const earlier = names.get(name.text);
    if (BUILT_IN_PROPERTIES.includes(name.text)) {
      context.problems.report('duplicate-name', `${name.text} is the name of a built-in check`, name.span);
    } else if (!earlier) {
      names.set(name.text, { name, kind });
      context.symbols.define(name, 'property');
    } else if (earlier.kind === 'assertion') {
      context.symbols.refer(earlier.name.span, name.span);
    } else {
      reportDuplicate(context, name, earlier.name.span);
    }
  }
  return names;
}

/** One property for each name that assertions have, where it is first used. */
export function assertionProperties({ assertions }: Context): Property[] {
  const properties = new Map<string, Property>();
  for (const { name: written, span } of assertions) {
    const name = written?.text ?? UNNAMED_ASSERTIONS;
    if (!properties.has(name)) properties.set(name, { kind: 'assertion', name, span });
  }
  return [...properties.values()];
}
