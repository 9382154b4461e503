/** Of what we add to the Informal Trace Format: the fields of `#meta`, and how our types are written. */
export const ITF_VERSION = 1;

export type ItfValue = boolean | string | readonly ItfValue[] | { readonly [key: string]: ItfValue };

export interface ItfStepMeta {
  /** Who made the step. */
  readonly mover: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly choices?: readonly { readonly name: string; readonly value: string }[];
  /** The step failed, and the state holds the values when it did. */
  readonly brokeOff?: boolean;
}

export interface ItfStateMeta extends Partial<ItfStepMeta> {
  readonly index: number;
  /** The value of each expression that was asked for with `--show`. */
  readonly shown?: Readonly<Record<string, string>>;
}

export interface ItfState {
  readonly '#meta': ItfStateMeta;
  readonly [variable: string]: ItfValue | ItfStateMeta;
}

/** A trace in the Informal Trace Format, which Apalache and Quint also use. */
export interface ItfTrace {
  readonly '#meta': {
    readonly format: 'ITF';
    readonly 'format-description': string;
    readonly generator: 'gcl-check';
    readonly version: number;
    readonly source?: string;
    readonly property?: string;
    readonly scenario?: string;
    /** The text of each constant that was overridden. */
    readonly constants?: Readonly<Record<string, string>>;
    readonly varTypes: Readonly<Record<string, string>>;
    /** The step from the last state to state `loop`. Absent where the last state stutters. */
    readonly loopStep?: ItfStepMeta;
  };
  readonly vars: readonly string[];
  readonly states: readonly ItfState[];
  readonly loop?: number;
}
