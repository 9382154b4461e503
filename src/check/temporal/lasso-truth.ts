import { environmentOf, holds, type State } from '../../core/evaluate.js';
import type { Formula } from '../../ir/property.js';

/** Whether a formula holds of the behaviour that runs through `states` and then returns to `loopTo`, for ever. */
export function holdsOfLasso(formula: Formula, states: readonly State[], loopTo: number): boolean {
  const everywhere = (value: boolean): boolean[] => states.map(() => value);
  const not = (truth: boolean[]): boolean[] => truth.map((value) => !value);
  const eventually = (truth: boolean[]): boolean[] => until(everywhere(true), truth);
  const always = (truth: boolean[]): boolean[] => not(eventually(not(truth)));
  const implies = (left: boolean[], right: boolean[]): boolean[] => left.map((value, i) => !value || right[i]);

  // The first pass settles the start of the loop, and the second carries that round.
  function until(left: boolean[], right: boolean[]): boolean[] {
    const truth = everywhere(false);
    for (let pass = 0; pass < 2; pass++) {
      for (let i = states.length - 1; i >= 0; i--) {
        truth[i] = right[i] || (left[i] && truth[i + 1 < states.length ? i + 1 : loopTo]);
      }
    }
    return truth;
  }

  /** Its truth from each position on. */
  function truthOf(part: Formula): boolean[] {
    switch (part.kind) {
      case 'atom':
        return states.map((state) => holds(part.atom, environmentOf(state)));
      case 'not':
        return not(truthOf(part.operand));
      case 'always':
        return always(truthOf(part.operand));
      case 'eventually':
        return eventually(truthOf(part.operand));
      case 'and':
      case 'or': {
        const truths = part.operands.map(truthOf);
        return states.map((_, i) => truths[part.kind === 'and' ? 'every' : 'some']((truth) => truth[i]));
      }
      case 'implies':
        return implies(truthOf(part.left), truthOf(part.right));
      case 'iff': {
        const right = truthOf(part.right);
        return truthOf(part.left).map((value, i) => value === right[i]);
      }
      case 'until':
        return until(truthOf(part.left), truthOf(part.right));
      case 'leadsTo':
        return always(implies(truthOf(part.left), eventually(truthOf(part.right))));
    }
  }

  return truthOf(formula)[0];
}
