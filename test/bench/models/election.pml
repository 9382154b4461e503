/* The same state graph as election.gcl, for at most 8 nodes. */
mtype = { first, second, winner };
chan queue[N] = [N] of { mtype, byte };
short taken;

#define OUT queue[(_pid + 1) % N]
#define TAKE(n) :: d_step { n <= N && !((taken >> n) & 1); taken = taken | (1 << n); best = n; OUT!first(n) }

active [N] proctype node() {
  byte best, neighbour, id;
  mtype kind;
  bit passive, elected;
  if TAKE(1) TAKE(2) TAKE(3) TAKE(4) TAKE(5) TAKE(6) TAKE(7) TAKE(8) fi;
end:
  do
  :: d_step {
       queue[_pid]?kind(id);
       if
       :: elected
       :: passive -> OUT!kind(id)
       :: !elected && !passive && kind == first ->
          if
          :: id == best -> assert(id == N); elected = 1; OUT!winner(id)
          :: else -> neighbour = id; OUT!second(id)
          fi
       :: else ->
          if
          :: neighbour > id && neighbour > best -> best = neighbour; OUT!first(best)
          :: else -> passive = 1; best = 0
          fi;
          neighbour = 0
       fi;
       kind = 0; id = 0
     }
  od
}
