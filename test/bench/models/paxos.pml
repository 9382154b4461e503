/* The same state graph as paxos.gcl, for 4 ballots and 2 or 3 values. Here ballots count from 1, so that 0 can mean none. */
#include "scratch.pml"

byte prepares;                   /* a bit for each ballot */
byte proposal[BALLOTS + 1];      /* the value, as one bit */
byte promise[3 * BALLOTS];       /* 1 + the ballot last voted in */
byte votes[BALLOTS + 1];         /* a bit for each acceptor */
byte promised[3], voted[3];
hidden byte c, decided;

#define PROMISE(a, b) promise[(a) * BALLOTS + (b) - 1]
#define UPTO(a, b, c) (PROMISE(a, b) != 0 && PROMISE(a, b) <= (c))
#define MAJORITY(b, c) (UPTO(0, b, c) + UPTO(1, b, c) + UPTO(2, b, c) >= 2)
#define LEADS(a, b, v) (PROMISE(a, b) > 1 && proposal[PROMISE(a, b) - 1] == v && MAJORITY(b, PROMISE(a, b)))
#define SENT(b) ((prepares >> (b)) & 1)

inline check() {
  decided = 0;
  for (c : 1 .. BALLOTS) { decided = decided | ((votes[c] & (votes[c] - 1)) != 0 -> proposal[c] : 0) }
  assert((decided & (decided - 1)) == 0);
  FORGET(c = 0; decided = 0)
}

#define PROPOSE(b, v) :: d_step { \
  SENT(b) && proposal[b] == 0 && (MAJORITY(b, 1) || LEADS(0, b, v) || LEADS(1, b, v) || LEADS(2, b, v)); proposal[b] = v }
#define ACCEPTOR(a, b) \
  :: d_step { SENT(b) && b > promised[a]; promised[a] = b; PROMISE(a, b) = voted[a] + 1 } \
  :: d_step { proposal[b] != 0 && b >= promised[a] && b > voted[a]; \
              promised[a] = b; voted[a] = b; votes[b] = votes[b] | (1 << a); check() }
#if VALUES == 2
#define PROPOSALS(b) PROPOSE(b, 1) PROPOSE(b, 2)
#else
#define PROPOSALS(b) PROPOSE(b, 1) PROPOSE(b, 2) PROPOSE(b, 4)
#endif
#define BALLOT(b) :: d_step { !SENT(b); prepares = prepares | (1 << b) } \
  PROPOSALS(b) ACCEPTOR(0, b) ACCEPTOR(1, b) ACCEPTOR(2, b)

active proctype paxos() {
end: do BALLOT(1) BALLOT(2) BALLOT(3) BALLOT(4) od
}
