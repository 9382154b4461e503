/* The same state graph as multi-marker.gcl. */
#define ARITY 1
#include "heap.pml"

byte pc, i, m;
bit dirty;

#define REDIRECT(n, s, t) :: d_step { LIVE(n) && LIVE(t); E(n, s) = t; darken(t, GRAY); relive() }
#define FIND(n) :: d_step { n < N && n % MARKERS == _pid && colour[n % N] == GRAY; node = n }

active [MARKERS] proctype marker() {
  byte node, succ;
  do
  :: if FIND(0) FIND(1) FIND(2) FIND(3) FIND(4) fi;
     d_step { succ = edge[node] }
     d_step { darken(succ, GRAY); succ = 0 }
     d_step { darken(node, BLACK); node = 0 }
  od
}

active proctype mutator() { do REDIRECTIONS od }

inline advance(again, then) { if :: i == N - 1 -> i = 0; pc = then :: else -> i++; pc = again fi }

active proctype collector() {
  do
  :: d_step {
       if
       :: pc == 0 -> darken(0, GRAY); pc = 1
       :: pc == 1 -> darken(1, GRAY); pc = 2
       :: pc == 2 -> if :: colour[i] == GRAY || colour[i] == BLACK -> pc = 3 :: else -> advance(2, 5) fi
       :: pc == 3 -> m = edge[i]; pc = 4
       :: pc == 4 -> darken(m, GRAY); m = 0; advance(2, 5)
       :: pc == 5 ->
          dirty = dirty || colour[i] == GRAY || colour[i] == BLACK;
          colour[i] = (colour[i] == BLACK -> ULTRA : colour[i]);
          if :: i < N - 1 -> i++ :: else -> i = 0; pc = (dirty -> 5 : 6); dirty = 0 fi
       :: pc == 6 -> if :: colour[i] == WHITE -> pc = 7 :: else -> colour[i] = WHITE; advance(6, 0) fi
       :: pc == 7 -> assert(!LIVE(i)); append(i); darken(i, GRAY); darken(edge[i], GRAY); relive(); advance(6, 0)
       fi
     }
  od
}
