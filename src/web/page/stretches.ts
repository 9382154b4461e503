/** The frames `first..last`, both included, which have `value` in common. */
export interface Stretch<T> {
  readonly first: number;
  readonly last: number;
  readonly value: T;
}

/** Cuts `first..last` wherever the value changes. */
export function stretchesOf<T>(first: number, last: number, valueAt: (frame: number) => T): Stretch<T>[] {
  const stretches: { first: number; last: number; value: T }[] = [];
  for (let frame = first; frame <= last; frame++) {
    const [value, open] = [valueAt(frame), stretches.at(-1)];
    if (open && open.value === value) open.last = frame;
    else stretches.push({ first: frame, last: frame, value });
  }
  return stretches;
}

/** A turn of one process that is no longer than this is shown whole. */
const SHORT_TURN = 6;
const SHORTEST_FOLD = 3;
/** How many steps stay in sight at each end of a long row of steps that all matter. */
const KEPT = 3;

/** Cuts one process's turn into single steps and folds. Steps that matter stay in sight, unless there are many in a row. */
export function foldsOf(first: number, last: number, matters: (frame: number) => boolean): Stretch<'step' | 'fold'>[] {
  const short = last - first < SHORT_TURN;
  return stretchesOf(first, last, matters).flatMap((stretch) => {
    const kept = stretch.value ? KEPT : 0;
    const fold = { first: stretch.first + kept, last: stretch.last - kept, value: 'fold' as const };
    if (short || fold.last - fold.first + 1 < SHORTEST_FOLD) return singles(stretch.first, stretch.last);
    return [...singles(stretch.first, fold.first - 1), fold, ...singles(fold.last + 1, stretch.last)];
  });
}

export function singles(first: number, last: number): Stretch<'step'>[] {
  return Array.from({ length: last - first + 1 }, (_, i) => ({ first: first + i, last: first + i, value: 'step' }));
}
