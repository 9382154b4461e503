/** In bytes of a file, and in characters of a text. */
export const MAX_SOURCE_SIZE = 2 ** 21;
/** Brackets, binder forms, types and statements within one another. */
export const MAX_NESTING = 100;
/** The height of a declaration's tree, in which each operator of `a + b + …` is a level. Later passes may recurse on it. */
export const MAX_TREE_DEPTH = 1000;
/** Syntax errors reported for one file. */
export const MAX_ERRORS = 50;
