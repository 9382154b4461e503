/* The same state graph as on-the-fly.gcl. */
#include "heap.pml"

byte held, pc, i, k, side, m;

#define REDIRECT(n, s, t) :: d_step { LIVE(n) && LIVE(t); E(n, s) = t; held = t; relive() }

active proctype mutator() {
  do
  :: if REDIRECTIONS fi;
     d_step { darken(held, GRAY); held = 0 }
  od
}

inline next_sweep() { if :: i == N - 1 -> i = 0; pc = 0 :: else -> i++; pc = 6 fi }

active proctype collector() {
  do
  :: d_step {
       if
       :: pc == 0 -> darken(0, GRAY); pc = 1
       :: pc == 1 -> darken(1, GRAY); k = N; pc = 2
       :: pc == 2 ->
          if
          :: colour[i] == GRAY -> k = N; pc = 3
          :: else -> k--; if :: k == 0 -> i = 0; pc = 6 :: else -> i = (i + 1) % N fi
          fi
       :: pc == 3 -> m = E(i, side); pc = 4
       :: pc == 4 -> darken(m, GRAY); m = 0; side++; pc = (side < ARITY -> 3 : 5)
       :: pc == 5 -> colour[i] = BLACK; side = 0; i = (i + 1) % N; pc = 2
       :: pc == 6 -> pc = (colour[i] == WHITE -> 7 : 8)
       :: pc == 7 -> assert(!LIVE(i)); append(i); relive(); next_sweep()
       :: pc == 8 -> colour[i] = WHITE; next_sweep()
       fi
     }
  od
}
