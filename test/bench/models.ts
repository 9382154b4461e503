export interface BenchModel {
  /** Names its files in models/. */
  name: string;
  constants: Record<string, number>;
  /** The spec, if it is not the one in models/. */
  gcl?: string;
  gclFlags?: string[];
  symmetric?: boolean;
  /** Sized to the model, as SPIN's manual advises: the depth of its stack, and log2 of its table. */
  spin: { depth: number; table: number };
}

/** Such as `crud 2, 3`. */
export const labelOf = ({ name, constants }: BenchModel) => `${name} ${Object.values(constants).join(', ')}`;

export function benAri(NODES: number, SONS: number, spin = { depth: 4_000_000, table: 25 }): BenchModel {
  return {
    name: 'ben-ari',
    constants: { NODES, SONS, ROOTS: 1 },
    gcl: 'specs/ben-ari.gcl',
    gclFlags: ['--only', 'Safe'],
    spin,
  };
}

export const BENCH_MODELS: BenchModel[] = [
  benAri(5, 1),
  { name: 'on-the-fly', constants: { N: 6, ARITY: 1 }, spin: { depth: 2_000_000, table: 26 } },
  { name: 'multi-marker', constants: { N: 4, MARKERS: 4 }, spin: { depth: 100_000, table: 24 } },
  { name: 'crud', constants: { NP: 2, NN: 3 }, spin: { depth: 1_000_000, table: 24 } },
  { name: 'paxos', symmetric: true, constants: { BALLOTS: 4, VALUES: 2 }, spin: { depth: 1000, table: 24 } },
  { name: 'election', constants: { N: 7 }, spin: { depth: 1000, table: 25 } },
];

/** A next size for each model of under ten million states, where start-up is a tenth of gcl's run. */
export const LARGER_MODELS: BenchModel[] = [
  { name: 'multi-marker', constants: { N: 5, MARKERS: 1 }, spin: { depth: 2_000_000, table: 26 } },
  { name: 'crud', constants: { NP: 3, NN: 2 }, spin: { depth: 4_000_000, table: 25 } },
  { name: 'paxos', constants: { BALLOTS: 4, VALUES: 3 }, spin: { depth: 1000, table: 25 } },
];
