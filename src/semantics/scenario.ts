import type { Span } from '../core/source.js';

export type Expectation = { readonly span: Span } & (
  | { readonly kind: 'states'; readonly count: number }
  /** `property` is a declared name, a named assertion, `deadlock`, `assertions` or `runtime`. */
  | { readonly kind: 'holds'; readonly property: string; readonly within?: number }
  | { readonly kind: 'violated'; readonly property: string; readonly steps?: number }
  | { readonly kind: 'incomplete'; readonly property: string }
);

export interface Scenario {
  readonly name: string;
  readonly span: Span;
  /** The text of the expression for each constant that it sets. */
  readonly constants: ReadonlyMap<string, string>;
  readonly expectations: readonly Expectation[];
}
