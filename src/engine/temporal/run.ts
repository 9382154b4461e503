import type { Hop, Path } from './paths.js';
import { STUTTER, type Product } from './product.js';

export interface Step {
  readonly label: number;
  /** The state after it. */
  readonly state: number;
}

/** A path of the graph from an initial state. */
export interface Run {
  readonly start: number;
  readonly steps: readonly Step[];
  /** Steps that lead from the last state back to it, for ever. If there are none, that state stutters. */
  readonly loop?: readonly Step[];
}

export function runOf(product: Product, { start, hops }: Pick<Path, 'start' | 'hops'>): Run {
  return { start: product.stateOf(start), steps: stepsOf(product, hops) };
}

/** The loop is entered as early as it can be without changing the sequence of states. */
export function lassoOf(product: Product, stem: Path, cycle: readonly Hop[]): Run {
  const { start, steps } = runOf(product, stem);
  const loop = stepsOf(product, cycle);
  if (loop.length === 0) return { start, steps, loop };
  const onStem = (back: number): number => (back === steps.length ? start : steps[steps.length - 1 - back].state);
  const onLoop = (back: number): number => loop[loop.length - 1 - (back % loop.length)].state;
  let shared = 0;
  while (shared < steps.length && onStem(shared + 1) === onLoop(shared + 1)) shared++;
  const cut = loop.length - (shared % loop.length);
  return { start, steps: steps.slice(0, steps.length - shared), loop: [...loop.slice(cut), ...loop.slice(0, cut)] };
}

function stepsOf({ graph }: Product, hops: readonly Hop[]): Step[] {
  return hops.flatMap(({ edge }) =>
    edge === STUTTER ? [] : [{ label: graph.labels[edge], state: graph.targets[edge] }],
  );
}
