import type { Hit } from './search-types.js';

/** Where a search stands between two levels. */
export interface Position {
  /** The level to expand next. It is whole, and all those above it are expanded. */
  readonly depth: number;
  /** How many states that level has. */
  readonly width: number;
  readonly states: number;
  readonly transitions: number;
  readonly hits: readonly Hit[];
}
