/** Limits on one evaluation. Passing one leaves a run `incomplete`: it is not the spec's error. */
export const MAX_CALL_DEPTH = 500;
/** The most members that a set may have where it is built or walked. Membership in a range has no limit. */
export const MAX_SET_SIZE = 2 ** 24;
/** The most rounds of one `do` inside one step. */
export const MAX_LOOP_ROUNDS = 2 ** 24;

export class LimitExceeded extends Error {}
