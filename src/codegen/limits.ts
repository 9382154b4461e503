import { MAX_CALL_DEPTH, MAX_LIST_MEMBERS, MAX_LOOP_ROUNDS, MAX_SET_SIZE } from '../core/limits.js';

/** The most choices on one branch inside loops. */
export const MAX_CHOICES = 2 ** 14;
/** The most 32-bit words that the successors of one state may fill. */
export const MAX_SUCCESSOR_WORDS = 2 ** 26;

/** What it means to pass each limit that the generated code checks. */
export const LIMITS = {
  recursion: `a def recurses over ${MAX_CALL_DEPTH} deep, or its calls fill the stack`,
  reach: 'a reach has no bound that the checker can find',
  list: `a set over a large type has more than ${MAX_LIST_MEMBERS} members`,
  range: `a range has more than ${MAX_SET_SIZE} members`,
  rounds: `a loop makes over ${MAX_LOOP_ROUNDS} rounds in one step`,
  choices: `a step makes over ${MAX_CHOICES} choices inside loops`,
  successors: `the successors of one state fill over ${MAX_SUCCESSOR_WORDS / 2 ** 18} MiB`,
} as const;

export type Limit = keyof typeof LIMITS;

const LIMIT_NAMES = Object.keys(LIMITS) as readonly Limit[];

/** How the generated code records a limit. Zero stands for none. */
export const codeOfLimit = (limit: Limit): number => 1 + LIMIT_NAMES.indexOf(limit);
export const limitOfCode = (code: number): Limit | undefined => LIMIT_NAMES[code - 1];
