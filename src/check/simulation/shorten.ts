import type { Model } from '../../engine/model.js';
import type { Witness } from '../confirm.js';

// The effort is counted in states, not in time, so that a seed fixes the result.
const DROPPING_BUDGET = 1_000_000;
const SEARCH_BUDGET = 40_000;

/** A step, in a form that can be tried from another state: who made it, and by which of their branches. */
interface Choice {
  readonly label: number;
  readonly branch: number;
}

interface Expanded {
  readonly successors: readonly { readonly state: Int32Array; readonly label: number }[];
  readonly fires?: { readonly onStep: boolean };
}

/** A path from the same initial state that fires `check` too, as short as some effort can make it. */
export function shorten(model: Model, check: number, witness: Witness): Witness {
  const shortener = new Shortener(model, check);
  return shortener.takeShortcuts(shortener.dropSteps(witness));
}

function lengthOf({ path, onStep }: Witness): number {
  return path.length - 1 + Number(onStep);
}

function keyOf(state: Int32Array): string {
  return state.join();
}

class Shortener {
  private spent = 0;

  constructor(
    private readonly model: Model,
    private readonly check: number,
  ) {}

  /** Leaves out all the steps of one mover, then ever smaller stretches, as long as the rest still fires the check. */
  dropSteps(witness: Witness): Witness {
    const limit = this.spent + DROPPING_BUDGET;
    let best = witness;
    let choices = this.choicesOf(best.path);
    const attempt = (keep: (choice: Choice, index: number) => boolean): boolean => {
      const found = this.spent < limit ? this.follow(best.path[0], choices.filter(keep)) : undefined;
      if (!found || lengthOf(found) >= lengthOf(best)) return false;
      best = found;
      choices = this.choicesOf(best.path);
      return true;
    };
    for (const label of new Set(choices.map((choice) => choice.label))) attempt((choice) => choice.label !== label);
    for (let size = choices.length >> 1; size > 0; size >>= 1) {
      for (let start = 0; start < choices.length && this.spent < limit;) {
        if (!attempt((_, i) => i < start || i >= start + size)) start += size;
      }
    }
    return best;
  }

  /** Searches around each state of the path for a quicker way to a later one, or to the goal. */
  takeShortcuts(witness: Witness): Witness {
    const limit = this.spent + SEARCH_BUDGET;
    let best = witness;
    for (let from = 0; from < best.path.length - 1 && this.spent < limit; from++) {
      // The first search gets half of the effort: in a small model it finds a shortest trace.
      const share = from === 0 ? SEARCH_BUDGET / 2 : (limit - this.spent) / (best.path.length - from);
      best = this.shortcutFrom(best, from, this.spent + share);
    }
    return best;
  }

  private shortcutFrom(witness: Witness, from: number, limit: number): Witness {
    const { path } = witness;
    const positions = new Map(path.map((state, i) => [keyOf(state), i]));
    const queue = [{ state: path[from], depth: from, parent: -1 }];
    const seen = new Set([keyOf(path[from])]);
    const pathTo = (index: number): Int32Array[] => {
      const states: Int32Array[] = [];
      for (let at = index; at >= 0; at = queue[at].parent) states.push(queue[at].state);
      return [...path.slice(0, from), ...states.reverse()];
    };
    let best = witness;
    for (let i = 0; i < queue.length && queue[i].depth < lengthOf(best) && this.spent < limit; i++) {
      const { state, depth } = queue[i];
      const { successors, fires } = this.expand(state);
      const position = positions.get(keyOf(state));
      if (fires && depth + Number(fires.onStep) < lengthOf(best)) best = { path: pathTo(i), ...fires };
      if (position !== undefined && depth + lengthOf(witness) - position < lengthOf(best)) {
        best = { path: [...pathTo(i), ...path.slice(position + 1)], onStep: witness.onStep };
      }
      for (const next of successors) {
        const key = keyOf(next.state);
        if (!seen.has(key) && seen.size < SEARCH_BUDGET) queue.push({ state: next.state, depth: depth + 1, parent: i });
        if (seen.size < SEARCH_BUDGET) seen.add(key);
      }
    }
    return best;
  }

  private choicesOf(path: readonly Int32Array[]): Choice[] {
    return path.slice(1).map((next, i) => {
      const { successors } = this.expand(path[i]);
      const index = successors.findIndex(({ state }) => keyOf(state) === keyOf(next));
      const { label } = successors[index];
      return { label, branch: successors.slice(0, index).filter((earlier) => earlier.label === label).length };
    });
  }

  /** Makes the choices that can be made, and stops where the check fires. */
  private follow(start: Int32Array, choices: readonly Choice[]): Witness | undefined {
    const path = [start];
    let here = this.expand(start);
    for (const { label, branch } of choices) {
      if (here.fires) break;
      const own = here.successors.filter((successor) => successor.label === label);
      if (own.length === 0) continue;
      const { state } = own[Math.min(branch, own.length - 1)];
      path.push(state);
      here = this.expand(state);
    }
    return here.fires && { path, ...here.fires };
  }

  private expand(from: Int32Array): Expanded {
    this.spent++;
    const { words } = this.model;
    const { successors, labels, ends, findings } = this.model.expandGraph(from, 0, 1);
    const fired = findings.filter(({ check }) => check === this.check);
    return {
      successors: Array.from(labels.subarray(0, ends[0])).flatMap((label, i) =>
        label < 0 ? [] : [{ label, state: successors.slice(i * words, (i + 1) * words) }],
      ),
      fires: fired.length > 0 ? { onStep: fired.every(({ onStep }) => onStep) } : undefined,
    };
  }
}
