// What the page in the browser is given. It is JSON, and all of its text is plain.
import type { NamedValue, Part, Verdict } from '../../check/result.js';

export type PageData = { readonly kind: 'report'; readonly report: Report } | { readonly kind: 'explorer' };

/** What every page says about its spec. */
export interface SpecData {
  readonly path: string;
  readonly constants: readonly NamedValue[];
  readonly files: readonly { readonly path: string; readonly text: string }[];
  readonly problems: readonly Problem[];
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly text: string;
}

export interface Report extends SpecData {
  /** The size of the search, and whatever qualifies its verdicts. */
  readonly summary: string;
  readonly properties: readonly PropertyData[];
}

export interface PropertyData {
  readonly name: string;
  readonly verdict: Verdict;
  /** The verdict in full: "violated after 4 steps". */
  readonly outcome: string;
  readonly finding?: Finding;
  readonly run?: Run;
}

export interface Finding {
  readonly message: string;
  readonly excerpt?: Excerpt;
  readonly bindings: readonly NamedValue[];
  readonly parts: readonly Part[];
  readonly notes: readonly string[];
}

/** A range of UTF-16 offsets in one of `SpecData.files`. */
export interface Excerpt {
  readonly file: number;
  readonly start: number;
  readonly end: number;
}

export interface Run {
  /** Each process, then each action. */
  readonly lanes: readonly string[];
  /** Expressions, then shared variables, then private ones. */
  readonly tables: readonly Table[];
  /** The names of the cells, such as `son[1, 0]`. */
  readonly cells: readonly string[];
  readonly pictures: readonly string[];
  /** Frames share these, since most steps leave a picture as it was. */
  readonly drawings: readonly Drawing[];
  /** Frame 0 is the initial state, and step n leads to frame n. The step that closes a loop has a frame too. */
  readonly frames: readonly Frame[];
  /** The frame that the last one is again, or its own index where the run stays there for ever. */
  readonly loop?: number;
}

/** A variable, or an expression that the user asked for. Its cells run row by row from `firstCell`. */
export interface Table {
  readonly name: string;
  readonly kind: 'shared' | 'private' | 'expression';
  /** The process that a private variable belongs to. */
  readonly owner?: string;
  /** Empty where the value is not split in that direction. */
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly firstCell: number;
}

export interface Frame {
  /** For each cell; null where it is out of scope. */
  readonly values: readonly (string | null)[];
  /** For each process, in the order of the lanes. */
  readonly places: readonly Place[];
  /** For each picture, an index into `Run.drawings`. */
  readonly drawings: readonly number[];
  readonly step?: Step;
}

export interface Place {
  readonly name: string;
  readonly excerpt: Excerpt;
}

export interface Step {
  readonly lane: number;
  readonly mover: string;
  /** The resting point that a process left. */
  readonly from?: string;
  /** The line where it starts, and then the guards and statements that it passed. */
  readonly excerpt: Excerpt;
  readonly trail: readonly Excerpt[];
  readonly choices: readonly NamedValue[];
  readonly changes: readonly Change[];
  readonly brokeOff?: boolean;
}

export interface Change {
  /** The name of its `Table`. */
  readonly table: string;
  readonly name: string;
  readonly before?: string;
  readonly after: string;
  /** Told in place of both values: what a long set gains and loses. */
  readonly difference?: string;
}

export interface Drawing {
  readonly nodes: readonly NodeShape[];
  readonly edges: readonly EdgeShape[];
  readonly marks: readonly MarkShape[];
  readonly legend: readonly (Look & { readonly label: string })[];
}

export interface Look {
  /** A shade or a hue that the style sheet knows, as it does each of the styles. */
  readonly colour?: string;
  readonly styles: readonly string[];
  readonly label?: string;
}

export interface NodeShape extends Look {
  readonly id: string;
}

export interface EdgeShape extends Look {
  readonly from: string;
  readonly to: string;
}

export interface MarkShape extends Look {
  readonly label: string;
  readonly at: string;
}
