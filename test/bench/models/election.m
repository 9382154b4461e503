-- The same state graph as election.gcl.
const
  N: 7;

type
  Place: 0..N-1;
  Id: 1..N;
  Kind: enum { FIRST, SECOND, WINNER };
  Message: record kind: Kind; id: Id; end;

var
  queue: array [Place] of record length: 0..N; item: array [Place] of Message; end;
  taken: array [Id] of boolean;
  node: array [Place] of record started, passive, elected: boolean; best, neighbour: 0..N; end;

procedure Send(p: Place; kind: Kind; id: Id);
begin
  alias q: queue[(p + 1) % N] do
    q.item[q.length].kind := kind; q.item[q.length].id := id; q.length := q.length + 1;
  end;
end;

startstate begin clear queue; clear taken; clear node; end;

ruleset p: Place do
  alias me: node[p]; q: queue[p] do
    ruleset id: Id do
      rule !me.started & !taken[id] ==> begin me.started := true; taken[id] := true; me.best := id; Send(p, FIRST, id); end;
    end;
    rule me.started & q.length > 0 ==>
    var kind: Kind; id: Id; i: Place;
    begin
      kind := q.item[0].kind; id := q.item[0].id;
      q.length := q.length - 1;
      i := 0;
      while i < q.length do q.item[i] := q.item[i + 1]; i := i + 1; end;
      clear q.item[i];
      if me.elected then
      elsif me.passive then Send(p, kind, id);
      elsif kind = FIRST then
        if id = me.best then assert id = N; me.elected := true; Send(p, WINNER, id);
        else me.neighbour := id; Send(p, SECOND, id);
        end;
      else
        if me.neighbour > id & me.neighbour > me.best then me.best := me.neighbour; Send(p, FIRST, me.best);
        else me.passive := true; me.best := 0;
        end;
        me.neighbour := 0;
      end;
    end;
  end;
end;
