// What the explorer's page and its server say to each other. Each request is a POST of JSON to `/api/NAME`.
import type { Finding, Run, SpecData, Step } from '../report/html/page-data.js';

/** The spec and the run so far. */
export interface Snapshot {
  /** Goes up with each change. */
  readonly revision: number;
  readonly spec: SpecData;
  /** Absent until the spec has loaded and has an initial state. */
  readonly run?: Run;
  /** What the last change has to tell the user. */
  readonly notice?: string;
}

/** A frame of the run that the page has before it. A request about an older revision is refused. */
export interface Position {
  readonly revision: number;
  readonly frame: number;
}

export interface Verdict extends Finding {
  /** A `reachable` is met; anything else has failed. */
  readonly met: boolean;
}

/** What holds in a frame, and what can happen next. */
export interface Prospects {
  readonly verdicts: readonly Verdict[];
  readonly steps: readonly { readonly step: Step; readonly remark?: string }[];
  /** In frame 0, each initial state by the values that tell it from the others, if there are others. */
  readonly starts: readonly string[];
  /** Sentences on what is not offered, and why. */
  readonly notes: readonly string[];
}

interface Call<Request, Reply> {
  readonly request: Request;
  readonly reply: Reply;
}

export interface Api {
  readonly snapshot: Call<object, Snapshot>;
  readonly prospects: Call<Position, Prospects>;
  /** Replaces whatever follows the frame by one of its `Prospects.steps`. */
  readonly take: Call<Position & { choice: number }, Snapshot>;
  readonly start: Call<Position & { choice: number }, Snapshot>;
  /** Forgets whatever follows the frame. */
  readonly cut: Call<Position, Snapshot>;
  readonly evaluate: Call<Position & { text: string }, string>;
  /** Shows an expression in every frame, or stops showing it. */
  readonly watch: Call<{ text: string }, Snapshot>;
  /** Goes on from the frame by the fewest steps that make a condition true. */
  readonly search: Call<Position & { text: string }, Snapshot>;
  readonly stop: Call<object, null>;
  readonly load: Call<{ path: string; text: string }, Snapshot>;
  /** The run in the Informal Trace Format. */
  readonly save: Call<object, string>;
}

/** The body of a reply whose status is not 200. */
export interface Refusal {
  readonly message: string;
}

/** Sent over `/events` on connecting, after each change, and while a search is under way. */
export interface News {
  readonly revision: number;
  /** How many states the search has found. */
  readonly searched?: number;
}
