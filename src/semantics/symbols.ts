import type { Span } from '../core/source.js';
import type { Type } from '../core/type.js';
import type { Value } from '../core/value.js';
import type { Name } from '../syntax/tree.js';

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

/** A symbol while the spec is being checked. */
export interface SymbolRecord extends Omit<SymbolEntry, 'type' | 'value' | 'references'> {
  type?: Type;
  value?: Value;
  readonly references: Set<Span>;
}

export class SymbolTable {
  private readonly records = new Map<Span, SymbolRecord>();

  define(name: Name, kind: SymbolKind, details: Pick<SymbolEntry, 'scope' | 'owner' | 'type'> = {}): SymbolRecord {
    const record = { name: name.text, kind, span: name.span, references: new Set<Span>(), ...details };
    this.records.set(name.span, record);
    return record;
  }

  /** Notes a use of the name that is declared at `declaration`. */
  refer(declaration: Span | undefined, use: Span): void {
    if (declaration) this.records.get(declaration)?.references.add(use);
  }

  entries(): SymbolEntry[] {
    return Array.from(this.records.values(), (record) => ({ ...record, references: [...record.references] }));
  }
}
