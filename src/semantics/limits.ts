// What the front end refuses as too large. docs/limits.md lists each.

/** Errors reported in one run. */
export const MAX_ERRORS = 100;
/** Files that one spec is made of. */
export const MAX_FILES = 1000;
/** Operations spent on evaluating all the constants of a spec. */
export const MAX_CONSTANT_WORK = 2_000_000;
/** Scalars in one value of a type, counting one member for a set or sequence. */
export const MAX_TYPE_SIZE = 2 ** 20;
/** Bits in a state. */
export const MAX_STATE_BITS = 2 ** 20;
/** Members of a family, or parameter values of an action. */
export const MAX_MOVERS = 2 ** 16;
/** Combinations of the values that `any` and `:in` give the variables. */
export const MAX_INITIAL_CHOICES = 2 ** 24;
/** Operators and atoms in one temporal property, with its quantifiers unrolled. */
export const MAX_FORMULA_SIZE = 100_000;
/** Resting points of one process. */
export const MAX_POINTS = 2 ** 14;
/** Statements and operators in a spec, with every call replaced by the procedure's body. */
export const MAX_INLINED_SIZE = 1_000_000;
