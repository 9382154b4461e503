/* Scratch variables are hidden from the state. The multi-core search forbids that, so there they are cleared. */
#ifdef MULTICORE
#define hidden
#define FORGET(assignments) assignments
#else
#define FORGET(assignments) skip
#endif
