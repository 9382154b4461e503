import type { ScenarioReport, SweepRow } from './report-types.js';

/** Which spec is meant, beyond its file. */
export interface SpecOptions {
  /** The text of an expression for each constant to override, as in `{ N: '3' }`. A number or a boolean will do. */
  readonly constants?: Readonly<Record<string, string | number | boolean>>;
  /** Takes a scenario's constants and its choice of properties. */
  readonly scenario?: string;
}

export interface PropertyOptions extends SpecOptions {
  /** The properties to check. `runtime` is always among them. */
  readonly only?: readonly string[];
  /** With `false`, a state without a step is no failure. */
  readonly deadlock?: boolean;
  /** Expressions whose values are added to each state of a trace. */
  readonly show?: readonly string[];
}

export interface RunOptions {
  /** In seconds. */
  readonly timeout?: number;
  /** Ends the run with what is known so far. */
  readonly signal?: AbortSignal;
  /** Called several times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** The URL of the Redis server through which `gcl worker` processes share the work. */
  readonly cluster?: string;
  /** Hears why a run on a cluster is held up, such as that it has no worker. */
  readonly onNotice?: (notice: string) => void;
}

export interface CheckOptions extends PropertyOptions, RunOptions {
  /** Goes on after a violation, until every property is decided. */
  readonly all?: boolean;
  /** With `false`, the plain state graph is searched. */
  readonly reduce?: boolean;
  /** Threads; by default, one for each core. */
  readonly workers?: number;
  readonly maxStates?: number;
  readonly maxDepth?: number;
  /** In bytes. Past it, states go to disk. */
  readonly memory?: number;
  /** Keeps 64 bits for each state, at a small and stated risk of missing one. */
  readonly fingerprint?: boolean;
  /** Finds the alternatives and actions that are never taken. */
  readonly coverage?: boolean;
  /** Finds a worst-case run for each `bounded` that holds. */
  readonly witness?: boolean;
  /** A folder for checkpoints. */
  readonly store?: string;
  /** Goes on from the checkpoint in `store`, if there is one. */
  readonly resume?: boolean;
}

type Limits = Pick<CheckOptions, 'reduce' | 'workers' | 'maxStates' | 'maxDepth' | 'memory' | 'fingerprint'>;

/** The limits hold for each scenario. */
export interface TestOptions extends Limits, Omit<RunOptions, 'cluster' | 'onNotice'> {
  /** The names of the scenarios to run; by default, all. */
  readonly scenarios?: readonly string[];
  /** Called as the results come in, in the order of the files. */
  readonly onScenario?: (report: ScenarioReport) => void;
}

/** The values that each constant takes in turn, as the texts of expressions. */
export type Axes = Readonly<Record<string, readonly (string | number | boolean)[]>>;

/** The limits hold for each row. */
export interface SweepOptions extends Limits, Omit<PropertyOptions, 'show'>, RunOptions {
  /** Called as the results come in, smallest first. */
  readonly onRow?: (row: SweepRow) => void;
}

export interface SimulateOptions extends PropertyOptions, RunOptions, Pick<CheckOptions, 'workers'> {
  /** From 0 to 2^32 − 1. The same seed gives the same runs. By default, a random one. */
  readonly seed?: number;
  /** By default 10,000, or with a `timeout` as many as there is time for. */
  readonly runs?: number;
  /** The most steps in one run; by default 500. */
  readonly maxDepth?: number;
}

export type InductOptions = SpecOptions &
  Pick<CheckOptions, 'only' | 'show' | 'all' | 'reduce' | 'maxStates' | 'timeout' | 'signal' | 'onProgress'>;

export interface Progress {
  readonly phase: 'safety' | 'liveness' | 'simulation';
  readonly states: number;
  readonly transitions: number;
  readonly depth?: number;
  /** States found but not yet explored. */
  readonly queued?: number;
  readonly memoryBytes: number;
  readonly diskBytes?: number;
}
