// Where things lie in an arena, as `StateSet` and its kernel must agree.

/** A bucket is one cache line: its slots, then the number of them that are filled. */
export const BUCKET_BYTES = 64;
export const BUCKET_SLOTS = 15;
export const FILLED_AT = 4 * BUCKET_SLOTS;

const KB = 2 ** 10;
const MB = 2 ** 20;
/** So many look-ups have their cache misses overlapped. */
const MOST_IN_BATCH = 512;
const BATCH_BYTES = 16 * KB;
const LEAST_PAGE_BYTES = 16 * KB;
/** A page wastes less than one state's room. */
const LEAST_STATES_PER_PAGE = 16;

/** Byte addresses. The first four are lists with a word for each state of a batch. */
export const Scratch = {
  keys: 0,
  places: 4 * MOST_IN_BATCH,
  open: 8 * MOST_IN_BATCH,
  numbers: 12 * MOST_IN_BATCH,
  /** A byte for each: 1 if it was new. */
  wasNew: 16 * MOST_IN_BATCH,
  sink: 17 * MOST_IN_BATCH,
  input: 20 * MOST_IN_BATCH,
  /** The addresses of the pages of the set at hand. Each list is long enough for all the pages of an arena. */
  tablePages: 1 * MB,
  statePages: 2 * MB,
  end: 3 * MB,
} as const;

export interface Geometry {
  readonly stateBytes: number;
  readonly pageBytes: number;
  readonly statesPerPage: number;
  readonly batch: number;
}

export function geometryOf(words: number): Geometry {
  const stateBytes = 4 * words;
  const pageBytes = Math.max(LEAST_PAGE_BYTES, 2 ** Math.ceil(Math.log2(LEAST_STATES_PER_PAGE * stateBytes)));
  const batch = Math.min(MOST_IN_BATCH, Math.ceil(BATCH_BYTES / stateBytes));
  return { stateBytes, pageBytes, statesPerPage: Math.floor(pageBytes / stateBytes), batch };
}
