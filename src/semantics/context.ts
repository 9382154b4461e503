import type { Source, Span } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Expression, Name } from '../syntax/tree.js';
import type { Process, ProcessHead } from './checked.js';
import type { Effects } from './effects.js';
import type { Problems } from './problems.js';
import type { Scope } from './scope.js';
import type { SymbolTable } from './symbols.js';

/** Where something is being checked. The first four vary from place to place; the rest is per spec. */
export interface Context {
  readonly scope: Scope;
  /** Collects what the expression at hand looks at. */
  readonly effects: Effects;
  /** Inside a picture, the enum whose values are its strings. */
  readonly strings?: { readonly kind: 'enum'; readonly name: string; readonly values: string[] };
  /** Inside a `reach`, the type that the members of each inner one turned out to have. */
  readonly reached?: Map<Expression, Type>;

  readonly problems: Problems;
  readonly symbols: SymbolTable;
  /** Every file that has been read. */
  readonly sources: Source[];
  /** The declarations being worked out, outermost first. */
  readonly resolving: Name[];
  /** What is left for evaluating constants. */
  readonly budget: { work: number };
  /** Where each field of a record type is declared. */
  readonly fields: Map<object, Span>;
  /** The name of each assertion where it is written; undefined for an unnamed one. */
  readonly assertions: { readonly name?: Name; readonly span: Span }[];
  /** The processes that have been checked without error. */
  readonly processes: Map<ProcessHead, Process>;
  /** Checks that must wait until every process is known. */
  readonly deferred: (() => void)[];
}
