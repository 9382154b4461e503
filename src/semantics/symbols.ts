import type { Span } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Value } from '../core/value.js';

export type SymbolKind =
  | 'constant'
  | 'type'
  | 'enum-value'
  | 'field'
  | 'shared-variable'
  | 'private-variable'
  | 'parameter'
  | 'local'
  | 'def'
  | 'procedure'
  | 'process'
  | 'action'
  | 'label'
  | 'property'
  | 'scenario'
  | 'picture';

/** A declared name and its uses, for editors. */
export interface SymbolEntry {
  readonly name: string;
  readonly kind: SymbolKind;
  /** The name where it is declared. */
  readonly span: Span;
  /** Where the name may be used unqualified. Absent for top-level names, which may be used anywhere. */
  readonly scope?: Span;
  /** The process, procedure or record that it belongs to. */
  readonly owner?: string;
  /** For a `def`, that of its result. */
  readonly type?: Type;
  /** For a constant. */
  readonly value?: Value;
  /** Every other occurrence, in any file. */
  readonly references: readonly Span[];
}
