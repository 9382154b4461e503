-- The same state graph as crud.gcl. Label 0 is idle.
const
  NP: 2;
  NN: 3;

type
  Proc: 1..NP;
  Node: 1..NN;
  Pointer: 0..NN;

var
  son: array [Node] of Pointer;
  cnt: array [Node] of 0..NN+2*NP;
  clean, lock: array [Node] of boolean;
  waiting: array [Proc] of Pointer;
  roots: array [Proc] of array [Node] of boolean;
  P: array [Proc] of record pc: 0..80; res, v, w, y: Pointer; making, todo: boolean; end;

function Leads(m: Node; n: Node): boolean;
var x: Pointer;
begin
  x := m;
  while x != 0 & x != n do x := son[x]; end;
  return x = n;
end;

function Held(p: Proc; n: Node): boolean;
begin return exists m: Node do roots[p][m] & Leads(m, n) end; end;

function Survives(n: Node; p: Proc; d: Pointer): boolean;
begin
  return exists q: Proc do exists m: Node do
    roots[q][m] & !(P[q].pc = 65 & P[q].v = m) & !(q = p & m = d) & Leads(m, n) end end;
end;

function Refs(n: Node): 0..NN+4*NP;
var k: 0..NN+4*NP;
begin
  k := 0;
  for m: Node do if son[m] = n then k := k + 1; end; end;
  for q: Proc do
    if roots[q][n] then k := k + 1; end;
    if waiting[q] = n then k := k + 1; end;
    if P[q].res = n then k := k + 1; end;
    if P[q].w = n & (P[q].pc = 46 | P[q].pc = 57) then k := k + 1; end;
  end;
  return k;
end;

startstate begin clear son; clear cnt; clear clean; clear lock; clear waiting; clear roots; clear P; end;

ruleset p: Proc do
  alias me: P[p]; pc: me.pc; res: me.res; v: me.v; w: me.w do
    rule pc = 0 ==> begin me.making := true; pc := 70; end;
    rule pc = 0 ==> begin pc := 80; end;
    ruleset n: Node do
      rule pc = 0 & Held(p, n) ==> begin me.y := n; me.making := true; pc := 70; end;
      rule pc = 0 & Held(p, n) ==> begin v := n; pc := 11; end;
      rule pc = 0 & !roots[p][n] & Survives(n, p, 0) ==> begin v := n; pc := 33; end;
      rule pc = 0 & roots[p][n] & forall q: Proc do P[q].pc = 33 -> Survives(P[q].v, p, n) end ==>
      begin v := n; pc := 65; end;
      rule pc = 75 ==> begin v := n; pc := 51; end;
    end;
    ruleset q: Proc do
      rule pc = 29 ==> begin if waiting[q] = 0 then waiting[q] := v; res := 0; end; v := 0; pc := 30; end;
    end;
    rule pc != 0 & pc != 29 & pc != 75 ==> begin
      switch pc
      case 11: pc := 12;
      case 12, 66: v := 0; pc := 0;
      case 25: v := waiting[p]; pc := 26;
      case 26: res := v; v := 0; waiting[p] := 0; pc := 70;
      case 30: pc := me.making ? 70 : 0;
      case 33: cnt[v] := cnt[v] + 1; roots[p][v] := true; v := 0; pc := 0;
      case 41: pc := 42;
      case 42: clean[v] := false; me.todo := true; pc := 43;
      case 43: pc := me.todo ? 44 : 47;
      case 44: me.todo := false; w := me.y; pc := w = 0 ? 43 : 45;
      case 45: cnt[w] := cnt[w] + 1; pc := 46;
      case 46: son[v] := w; w := 0; pc := 43;
      case 47: roots[p][v] := true; res := 0; pc := 48;
      case 48: v := 0; me.y := 0; me.making := false; pc := 0;
      case 51: if lock[v] then pc := 76; else lock[v] := true; pc := 52; end;
      case 52: pc := cnt[v] != 0 ? 61 : 53;
      case 53: if clean[v] then pc := 60; else me.todo := true; pc := 54; end;
      case 54: pc := me.todo ? 55 : 59;
      case 55: me.todo := false; w := son[v]; pc := w = 0 ? 54 : 56;
      case 56: son[v] := 0; pc := 57;
      case 57: cnt[w] := cnt[w] - 1; pc := 58;
      case 58: w := 0; pc := 54;
      case 59: clean[v] := true; pc := 60;
      case 60: cnt[v] := 1; res := v; pc := 61;
      case 61: lock[v] := false; pc := 76;
      case 65: cnt[v] := cnt[v] - 1; roots[p][v] := false; pc := 66;
      case 70: if res != 0 then v := res; pc := 41; else pc := waiting[p] != 0 ? 25 : 75; end;
      case 76: if res = v then pc := 29; else v := 0; pc := me.making ? 70 : 0; end;
      case 80: if res = 0 then pc := 75; else v := res; pc := 29; end;
      end;
    end;
  end;
end;

invariant "Counted" forall n: Node do cnt[n] = Refs(n) end;
