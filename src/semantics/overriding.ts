// A file may replace declarations of the files that it imports: constants silently, the rest with `override`.
import type { Declaration, Name } from '../syntax/tree.js';
import type { ConstantNode } from './constants.js';
import type { Context } from './context.js';
import { importedBy, type SpecFile } from './files.js';

export interface InForce {
  /** An overriding declaration stands in the place of the one that it replaces. */
  readonly declarations: readonly Declaration[];
  /** For each constant, the declarations that it replaces and then itself. */
  readonly constants: ReadonlyMap<ConstantNode, readonly ConstantNode[]>;
}

/** The place of one name among the declarations, and what holds it now. */
interface Seat {
  node: Declaration | undefined;
  name: Name;
  file: SpecFile;
}

function namesOf(node: Declaration): readonly Name[] {
  if (node.kind === 'var') return node.names;
  if (node.kind === 'process') return [node.family.name];
  const replaceable =
    node.kind === 'const' || node.kind === 'def' || node.kind === 'procedure' || node.kind === 'action';
  return replaceable ? [node.name] : [];
}

export function declarationsInForce(context: Context, files: readonly SpecFile[]): InForce {
  const order: (Seat | Declaration)[] = [];
  const seats = new Map<string, Seat[]>();
  const constants = new Map<ConstantNode, readonly ConstantNode[]>();
  for (const file of files) {
    const imported = importedBy(file);
    for (const node of file.tree.declarations) {
      const names = namesOf(node);
      if (names.length === 0) order.push(node);
      for (const name of names) {
        const key = `${node.kind} ${name.text}`;
        const explicit = 'override' in node && node.override === true;
        const taken = seats.get(key) ?? [];
        const replaced =
          explicit || node.kind === 'const' ? taken.filter((it) => it.node && imported.has(it.file)) : [];
        if (explicit && replaced.length === 0) reportNothingToOverride(context, node, name, taken, seats.keys());
        if (node.kind === 'const') {
          constants.set(node, [...replaced.flatMap((it) => constants.get(it.node as ConstantNode) ?? []), node]);
        }
        replaced.forEach((it) => context.deferred.push(referrer(context, name, it.name)));
        replaced.forEach((it) => (it.node = undefined));
        if (replaced.length > 0) Object.assign(replaced[0], { node, name, file });
        else if (!explicit || taken.length === 0) {
          const seat = { node, name, file };
          order.push(seat);
          taken.push(seat);
          seats.set(key, taken);
        }
      }
    }
  }
  return { declarations: regrouped(order), constants };
}

/** Renaming a declaration must rename the one that it replaces too. */
function referrer({ scope }: Context, name: Name, replaced: Name): () => void {
  return () => scope.find(name.text)?.symbol.references.add(replaced.span);
}

/** The declarations, each `var` with those of its names that it has kept. */
function regrouped(order: readonly (Seat | Declaration)[]): Declaration[] {
  const declarations: Declaration[] = [];
  let group: { node: Declaration; names: Name[] } | undefined;
  for (const entry of order) {
    const node = 'kind' in entry ? entry : entry.node;
    if (node?.kind !== 'var' || 'kind' in entry) {
      if (node) declarations.push(node);
      group = undefined;
    } else if (group?.node === node) {
      group.names.push(entry.name);
    } else {
      group = { node, names: [entry.name] };
      declarations.push({ ...node, names: group.names });
    }
  }
  return declarations;
}

function reportNothingToOverride(
  { problems }: Context,
  node: Declaration,
  name: Name,
  taken: readonly Seat[],
  keys: Iterable<string>,
): void {
  const rival = taken.at(0)?.file.source.path;
  if (rival !== undefined) {
    const message = `the ${node.kind} ${name.text} that is in force comes from ${rival}, which this file does not import`;
    problems.report('nothing-to-override', message, name.span);
    return;
  }
  const candidates = [...keys].filter((key) => key.startsWith(`${node.kind} `)).map((key) => key.split(' ')[1]);
  const message = `no imported file declares a ${node.kind} ${name.text}`;
  problems.report('nothing-to-override', message, name.span, problems.didYouMean(name, candidates));
}
