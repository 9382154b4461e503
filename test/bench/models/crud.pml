/* The same state graph as crud.gcl, for 2 or 3 processes and nodes. Sets of nodes are bit masks; label 0 is idle. */
#include "scratch.pml"

byte son[NN + 1], cnt[NN + 1], clean, lock;
byte waiting[NP], roots[NP], pc[NP], res[NP], v[NP], w[NP], y[NP];
bit making[NP], todo[NP];
hidden byte k;

#define BIT(n) (1 << (n))
#define HAS(set, n) (((set) >> (n)) & 1)
#define KEPT(q) (roots[q] & ~(pc[q] == 65 -> BIT(v[q]) : 0))
#define HOLDS(q, n) (HAS(roots[q], n) + (waiting[q] == n) + (res[q] == n) + (w[q] == n && (pc[q] == 46 || pc[q] == 57)))

#if NN == 2
#define EACH_NODE(F) F(1) F(2)
#define FROM(set, m) (HAS(set, m) -> BIT(m) | BIT(son[m]) : 0)
#define BELOW(set) (FROM(set, 1) | FROM(set, 2))
#define PARENTS(n) ((son[1] == n) + (son[2] == n))
#define ALL_COUNTED (COUNTED(1) && COUNTED(2))
#else
#define EACH_NODE(F) F(1) F(2) F(3)
#define FROM(set, m) (HAS(set, m) -> BIT(m) | BIT(son[m]) | BIT(son[son[m]]) : 0)
#define BELOW(set) (FROM(set, 1) | FROM(set, 2) | FROM(set, 3))
#define PARENTS(n) ((son[1] == n) + (son[2] == n) + (son[3] == n))
#define ALL_COUNTED (COUNTED(1) && COUNTED(2) && COUNTED(3))
#endif

#if NP == 2
#define EACH_PROCESS(F) F(0) F(1)
#define KEPT_BY_OTHERS KEPT(1 - _pid)
#define SPARES_OTHERS(n) SPARES(1 - _pid, n)
#define HOLDERS(n) (HOLDS(0, n) + HOLDS(1, n))
#else
#define EACH_PROCESS(F) F(0) F(1) F(2)
#define KEPT_BY_OTHERS (KEPT((_pid + 1) % 3) | KEPT((_pid + 2) % 3))
#define SPARES_OTHERS(n) (SPARES((_pid + 1) % 3, n) && SPARES((_pid + 2) % 3, n))
#define HOLDERS(n) (HOLDS(0, n) + HOLDS(1, n) + HOLDS(2, n))
#endif

#define SURVIVING(d) BELOW(((roots[_pid] & ~BIT(d)) | KEPT_BY_OTHERS))
#define SPARES(q, n) (pc[q] != 33 || HAS(SURVIVING(n), v[q]))
#define COUNTED(n) (cnt[n] == PARENTS(n) + HOLDERS(n))
#define PC pc[_pid]
#define V v[_pid]
#define W w[_pid]
#define RES res[_pid]
#define TODO todo[_pid]

inline check() { assert(ALL_COUNTED) }

#define CALLS(n) \
  :: d_step { PC == 0 && HAS(BELOW(roots[_pid]), n); y[_pid] = n; making[_pid] = 1; PC = 70 } \
  :: d_step { PC == 0 && HAS(BELOW(roots[_pid]), n); V = n; PC = 11 } \
  :: d_step { PC == 0 && !HAS(roots[_pid], n) && HAS(SURVIVING(0), n); V = n; PC = 33 } \
  :: d_step { PC == 0 && HAS(roots[_pid], n) && SPARES_OTHERS(n); V = n; PC = 65 } \
  :: d_step { PC == 75; V = n; PC = 51 }
#define SHARE(q) \
  :: d_step { PC == 29; if :: waiting[q] == 0 -> waiting[q] = V; RES = 0 :: else fi; V = 0; PC = 30; check() }

active [NP] proctype P() {
  do
  :: d_step { PC == 0; making[_pid] = 1; PC = 70 }
  :: d_step { PC == 0; PC = 80 }
  EACH_NODE(CALLS) EACH_PROCESS(SHARE)
  :: d_step {
       PC != 0 && PC != 29 && PC != 75;
       k = PC;
       if
       :: k == 11 -> PC = 12
       :: k == 12 || k == 66 -> V = 0; PC = 0
       :: k == 25 -> V = waiting[_pid]; PC = 26
       :: k == 26 -> RES = V; V = 0; waiting[_pid] = 0; PC = 70
       :: k == 30 -> PC = (making[_pid] -> 70 : 0)
       :: k == 33 -> cnt[V]++; roots[_pid] = roots[_pid] | BIT(V); V = 0; PC = 0
       :: k == 41 -> PC = 42
       :: k == 42 -> clean = clean & ~BIT(V); TODO = 1; PC = 43
       :: k == 43 -> PC = (TODO -> 44 : 47)
       :: k == 44 -> TODO = 0; W = y[_pid]; PC = (W == 0 -> 43 : 45)
       :: k == 45 -> cnt[W]++; PC = 46
       :: k == 46 -> son[V] = W; W = 0; PC = 43
       :: k == 47 -> roots[_pid] = roots[_pid] | BIT(V); RES = 0; PC = 48
       :: k == 48 -> V = 0; y[_pid] = 0; making[_pid] = 0; PC = 0
       :: k == 51 -> PC = (HAS(lock, V) -> 76 : 52); lock = lock | BIT(V)
       :: k == 52 -> PC = (cnt[V] != 0 -> 61 : 53)
       :: k == 53 -> TODO = !HAS(clean, V); PC = (TODO -> 54 : 60)
       :: k == 54 -> PC = (TODO -> 55 : 59)
       :: k == 55 -> TODO = 0; W = son[V]; PC = (W == 0 -> 54 : 56)
       :: k == 56 -> son[V] = 0; PC = 57
       :: k == 57 -> cnt[W]--; PC = 58
       :: k == 58 -> W = 0; PC = 54
       :: k == 59 -> clean = clean | BIT(V); PC = 60
       :: k == 60 -> cnt[V] = 1; RES = V; PC = 61
       :: k == 61 -> lock = lock & ~BIT(V); PC = 76
       :: k == 65 -> cnt[V]--; roots[_pid] = roots[_pid] & ~BIT(V); PC = 66
       :: k == 70 -> V = RES; PC = (RES != 0 -> 41 : (waiting[_pid] != 0 -> 25 : 75))
       :: k == 76 -> if :: RES == V -> PC = 29 :: else -> V = 0; PC = (making[_pid] -> 70 : 0) fi
       :: k == 80 -> V = RES; PC = (RES == 0 -> 75 : 29)
       fi;
       FORGET(k = 0);
       check()
     }
  od
}
