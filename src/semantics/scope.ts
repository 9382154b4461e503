import type { Expr, Local } from '../core/expression.js';
import { positionOf, type Span } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Name } from '../syntax/tree.js';
import type { ActionHead, ProcessHead, Slot } from './checked.js';
import type { Context } from './context.js';
import type { Def } from './defs.js';
import { foreignAdvice } from './foreign-names.js';
import { attempt, REPORTED, type Advice } from './problems.js';
import type { DeclaredProcedure } from './procedures.js';
import type { SymbolKind, SymbolRecord } from './symbols.js';

export type Meaning =
  /** A constant or an enum value. */
  | { readonly kind: 'constant'; readonly expr: Expr }
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'variable'; readonly slot: Slot }
  | { readonly kind: 'local'; readonly local: Local }
  | { readonly kind: 'def'; readonly def: Def }
  | { readonly kind: 'procedure'; readonly procedure: DeclaredProcedure }
  | { readonly kind: 'process'; readonly head: ProcessHead; readonly scope: Scope }
  | { readonly kind: 'action'; readonly head: ActionHead };

export interface Entry {
  readonly symbol: SymbolRecord;
  /** Worked out on first use, since declarations may come in any order. Gives up if the declaration is faulty. */
  meaning(use?: Span): Meaning;
}

export class Scope {
  readonly entries = new Map<string, Entry>();

  constructor(
    readonly parent?: Scope,
    /** Absent at the top level. */
    readonly span?: Span,
    /** The process or procedure whose names these are. */
    readonly owner?: string,
  ) {}

  find(name: string): Entry | undefined {
    return this.entries.get(name) ?? this.parent?.find(name);
  }

  /** The names that can be seen from here, innermost first. */
  *names(kinds?: readonly SymbolKind[]): Generator<string> {
    for (const [name, { symbol }] of this.entries) if (!kinds || kinds.includes(symbol.kind)) yield name;
    if (this.parent) yield* this.parent.names(kinds);
  }
}

/** A context with a new, empty scope inside that of `context`. */
export function nested<C extends Context>(context: C, span: Span, owner?: string): C {
  return { ...context, scope: new Scope(context.scope, span, owner) };
}

/** Adds a name to the innermost scope. A second declaration is reported, and leaves the first in force. */
export function declare(context: Context, name: Name, kind: SymbolKind, resolve: () => Meaning): Entry {
  const { scope, symbols } = context;
  const symbol = symbols.define(name, kind, { scope: scope.span, owner: scope.owner });
  const meaning = once(context, name, () => {
    const resolved = resolve();
    symbol.type = typeOf(resolved);
    return resolved;
  });
  const entry = { symbol, meaning };
  const earlier = scope.entries.get(name.text);
  if (earlier) reportDuplicate(context, name, earlier.symbol.span);
  else scope.entries.set(name.text, entry);
  return entry;
}

/** Declares an immutable name. Without a type, its declaration was faulty and its uses are passed over in silence. */
export function declareLocal(context: Context, name: Name, type: Type | undefined, kind: SymbolKind = 'local'): Local {
  const local = type && { name: name.text, type };
  const entry = declare(context, name, kind, () => {
    if (!local) throw REPORTED;
    return { kind: 'local', local };
  });
  entry.meaning();
  return local as Local;
}

export function reportDuplicate({ problems }: Context, name: Name, earlier: Span): void {
  const file = earlier.source === name.span.source ? '' : ` of ${earlier.source.path}`;
  const message = `${name.text} is already declared, on line ${positionOf(earlier).line}${file}`;
  problems.report('duplicate-name', message, name.span);
}

function typeOf(meaning: Meaning): Type | undefined {
  if (meaning.kind === 'constant') return meaning.expr.type;
  if (meaning.kind === 'variable') return meaning.slot.type;
  if (meaning.kind === 'local') return meaning.local.type;
  return meaning.kind === 'type' ? meaning.type : undefined;
}

/** The meaning of a name that is used, which must be among `entry`'s references from now on. */
export function meaningAt(entry: Entry, name: Name): Meaning {
  entry.symbol.references.add(name.span);
  return entry.meaning(name.span);
}

/** Computes something about the declaration of `name` when first asked, and reports if that needs its own result. */
export function once<T extends object>(context: Context, name: Name, compute: () => T): (use?: Span) => T {
  const { resolving, problems } = context;
  let state: 'new' | 'busy' | 'done' = 'new';
  let result: T | undefined;
  return (use = name.span) => {
    if (state === 'busy') {
      const cycle = [...resolving.slice(resolving.indexOf(name)), name].map(({ text }) => text).join(' → ');
      problems.fail('cyclic-definition', `${name.text} is defined in terms of itself: ${cycle}`, use);
    }
    if (state === 'new') {
      state = 'busy';
      resolving.push(name);
      result = attempt(compute);
      resolving.pop();
      state = 'done';
    }
    if (result === undefined) throw REPORTED;
    return result;
  };
}

const NOUNS: Record<Meaning['kind'], string> = {
  constant: 'a constant',
  type: 'a type',
  variable: 'a variable',
  local: 'a bound name',
  def: 'a def',
  procedure: 'a procedure',
  process: 'a process',
  action: 'an action',
};

export function wrongKind(context: Context, name: Name, meaning: Meaning, wanted: string, suggestion?: string): never {
  const message = `${name.text} is ${NOUNS[meaning.kind]}, not ${wanted}`;
  return context.problems.fail('wrong-kind', message, name.span, suggestion === undefined ? {} : { suggestion });
}

export function unknownName(
  context: Context,
  name: Name,
  noun: string,
  candidates: Iterable<string>,
  otherwise: Advice = {},
): never {
  const advice = foreignAdvice(name) ?? { ...otherwise, ...context.problems.didYouMean(name, candidates) };
  return context.problems.fail('unknown-name', `there is no ${noun} ${name.text}`, name.span, advice);
}
