/** A compiled spec in a form that can be sent to a worker thread. Addresses are byte offsets into its memory. */
export interface ModelImage {
  readonly module: WebAssembly.Module;
  readonly memoryBytes: number;
  readonly constants: readonly { readonly address: number; readonly words: BigUint64Array }[];
  readonly words: number;
  readonly bits: number;
  readonly checks: number;
  readonly atoms: number;
  readonly buffers: Buffers;
  readonly limitCell: number;
  readonly symmetry?: SymmetryImage;
}

export interface Buffers {
  /** The most states that one call expands. */
  readonly batch: number;
  /** The most successors that fit before the host must take them away. */
  readonly capacity: number;
  readonly input: number;
  readonly successors: number;
  readonly labels: number;
  readonly ends: number;
  readonly truths: number;
  /** One i32 for each check, nonzero once it is retired. */
  readonly retired: number;
  /** Two i32s: how many successors the host has taken, and how many findings stand. */
  readonly totals: number;
}

/** The members of all symmetric types are numbered in one row, type after type. */
export interface SymmetryImage {
  readonly sizes: readonly number[];
  /** No part of a state links two members, so members with equal signatures are interchangeable. */
  readonly unary: boolean;
  /** An i32 for each member: its class, for `sign`, or its new name, for `rename`. */
  readonly table: number;
  /** An i64 for each member, which `sign` fills. */
  readonly signatures: number;
  readonly source: number;
  readonly target: number;
}

export interface ModelExports {
  initial(): void;
  expand(count: number, graph: number): number;
  sign(): void;
  rename(): void;
}
