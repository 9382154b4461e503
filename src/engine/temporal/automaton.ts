export interface Move {
  readonly to: number;
  /** A bit for each promise that the move puts off. A run is accepted if it puts off none for ever. */
  readonly owed: bigint;
}

/** A generalised Büchi automaton with its acceptance on the moves. */
export interface Automaton {
  readonly size: number;
  /** Only the states below this number lie on an accepting cycle. */
  readonly recurrent: number;
  readonly initial: number;
  readonly letters: number;
  /** With `row = letter * size + state`, the moves are those from `firstMove[row]` up to `firstMove[row + 1]`. */
  readonly firstMove: Int32Array;
  readonly to: Int32Array;
  readonly owed: readonly bigint[];
}

/** The moves by state and letter. State 0 is the initial one. */
type MoveTable = readonly (readonly (readonly Move[])[])[];

/** Stands for "every promise" before any move has been seen, so that keeping them all takes at least one move. */
export const ALL_OWED = -1n;

export function automatonOf(table: MoveTable): Automaton {
  const recurrent = recurrentStates(table.map((byLetter) => byLetter.flat()));
  const order = [...new Set([...recurrent, ...table.keys()])];
  const renamed = new Int32Array(order.length);
  order.forEach((state, i) => (renamed[state] = i));
  const rows = table[0].flatMap((_, letter) => order.map((state) => table[state][letter]));
  const firstMove = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (firstMove[i + 1] = firstMove[i] + row.length));
  const moves = rows.flat();
  return {
    size: order.length,
    recurrent: recurrent.length,
    initial: renamed[0],
    letters: table[0].length,
    firstMove,
    to: Int32Array.from(moves, ({ to }) => renamed[to]),
    owed: moves.map(({ owed }) => owed),
  };
}

/** The states of the components whose inner moves keep every promise. */
function recurrentStates(moves: readonly (readonly Move[])[]): number[] {
  const after = moves.map((row) => new Set(row.map(({ to }) => to)));
  const before = moves.map(() => new Set<number>());
  after.forEach((targets, from) => targets.forEach((to) => before[to].add(from)));
  const unplaced = new Set(moves.keys());
  const recurrent: number[] = [];
  for (const state of unplaced) {
    const component = closure(state, after, closure(state, before, unplaced));
    let owed = ALL_OWED;
    for (const member of component) {
      unplaced.delete(member);
      for (const move of moves[member]) if (component.has(move.to)) owed &= move.owed;
    }
    if (owed === 0n) component.forEach((member) => recurrent.push(member));
  }
  return recurrent;
}

function closure(start: number, neighbours: readonly Set<number>[], within: Set<number>): Set<number> {
  const found = new Set([start]);
  for (const state of found) for (const next of neighbours[state]) if (within.has(next)) found.add(next);
  return found;
}
