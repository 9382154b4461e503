-- The same state graph as paxos.gcl. Each set of messages is an array over the fields that identify a message.
const
  BALLOTS: 4;
  VALUES: 2;
  UNSENT: -2;

type
  Acceptor: scalarset(3);
  Value: scalarset(VALUES);
  Ballot: 0..BALLOTS-1;

var
  prepare: array [Ballot] of boolean;
  proposal: array [Ballot] of Value;  -- undefined until sent
  A: array [Acceptor] of record
    promised, voted: -1..BALLOTS-1;
    promise: array [Ballot] of UNSENT..BALLOTS-1;
    vote: array [Ballot] of boolean;
  end;

function Majority(b: Ballot; c: -1..BALLOTS-1): boolean;
var k: 0..3;
begin
  k := 0;
  for a: Acceptor do if A[a].promise[b] != UNSENT & A[a].promise[b] <= c then k := k + 1; end; end;
  return k >= 2;
end;

function Safe(b: Ballot; v: Value): boolean;
begin
  return Majority(b, -1) | exists a: Acceptor do
    A[a].promise[b] >= 0 & proposal[A[a].promise[b]] = v & Majority(b, A[a].promise[b]) end;
end;

function Chosen(b: Ballot): boolean;
var k: 0..3;
begin
  k := 0;
  for a: Acceptor do if A[a].vote[b] then k := k + 1; end; end;
  return k >= 2;
end;

startstate begin clear prepare; undefine proposal; clear A; end;

ruleset b: Ballot do
  rule !prepare[b] ==> begin prepare[b] := true; end;
  ruleset v: Value do
    rule prepare[b] & isundefined(proposal[b]) & Safe(b, v) ==> begin proposal[b] := v; end;
  end;
  ruleset a: Acceptor do
    rule prepare[b] & b > A[a].promised ==> begin A[a].promised := b; A[a].promise[b] := A[a].voted; end;
    rule !isundefined(proposal[b]) & b >= A[a].promised & b > A[a].voted ==>
    begin A[a].promised := b; A[a].voted := b; A[a].vote[b] := true; end;
  end;
end;

invariant "Agreement" forall b: Ballot do
  Chosen(b) -> forall c: Ballot do c < b & Chosen(c) -> proposal[b] = proposal[c] end end;
