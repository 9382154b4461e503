/* The heap of on-the-fly.pml and multi-marker.pml, for at most 6 nodes with at most 2 edges each. */
#include "scratch.pml"

#define WHITE 0
#define GRAY 1
#define BLACK 2
#define ULTRA 3
#define E(n, s) edge[(n) * ARITY + (s)]
#define LIVE(n) ((live >> (n)) & 1)

byte edge[N * ARITY], colour[N];
byte live = 3;  /* the reachable nodes as a bit set; a cache computed from edge */
hidden byte x, old;

inline darken(n, c) { colour[n] = (colour[n] < c -> c : colour[n]) }

inline relive() {
  live = 3;
  do
  :: old = live;
     for (x : ARITY .. N * ARITY - 1) { live = live | (LIVE(x / ARITY) << edge[x]) }
     if :: old == live -> break :: else fi
  od;
  FORGET(x = 0; old = 0)
}

inline append(n) {
  for (x : 1 .. ARITY - 1) { E(n, x) = 0 }
  E(n, 0) = E(1, 0); E(1, 0) = n
}

/* One option of a loop for each edge and target: REDIRECT(node, side, target). */
#define FIRST_TARGETS(n, s) REDIRECT(n, s, 0) REDIRECT(n, s, 1) REDIRECT(n, s, 2) REDIRECT(n, s, 3)
#if N > 5
#define TARGETS(n, s) FIRST_TARGETS(n, s) REDIRECT(n, s, 4) REDIRECT(n, s, 5)
#define REDIRECTIONS SIDES(1) SIDES(2) SIDES(3) SIDES(4) SIDES(5)
#elif N > 4
#define TARGETS(n, s) FIRST_TARGETS(n, s) REDIRECT(n, s, 4)
#define REDIRECTIONS SIDES(1) SIDES(2) SIDES(3) SIDES(4)
#else
#define TARGETS(n, s) FIRST_TARGETS(n, s)
#define REDIRECTIONS SIDES(1) SIDES(2) SIDES(3)
#endif
#if ARITY > 1
#define SIDES(n) TARGETS(n, 0) TARGETS(n, 1)
#else
#define SIDES(n) TARGETS(n, 0)
#endif
