/** Limits on one evaluation. Passing one leaves a run `incomplete`: it is not the spec's error. */
export const MAX_CALL_DEPTH = 500;
/** The most members that a set may have where it is built or walked. Membership in a range has no limit. */
export const MAX_SET_SIZE = 2 ** 24;
/** The most rounds of one `do` inside one step. */
export const MAX_LOOP_ROUNDS = 2 ** 24;
/** A set over a large type is kept as a list of at most this many members, not as a bit for each value. */
export const MAX_LIST_MEMBERS = 1024;
/** The most members that `reach` may find, since an unbounded one would never end. */
export const MAX_REACH_SIZE = 2 ** 20;
/** The interpreter keeps every branch of a step, and every event on a branch. More of either would fill the heap. */
export const MAX_RECORDED = 2 ** 20;

export class LimitExceeded extends Error {}
