import { findBehaviour } from '../../engine/temporal/behaviours.js';
import { findBound } from '../../engine/temporal/bound.js';
import type { Ltl } from '../../engine/temporal/ltl.js';
import type { Run } from '../../engine/temporal/run.js';
import type { Formula, PropertyOf } from '../../ir/property.js';
import { CheckerFault } from '../faults.js';
import { statesOf } from '../moves.js';
import type { Exploration } from './exploration.js';
import { judgeTrace, waitsIn, type BoundedInstance } from './judge-trace.js';
import { liftRun } from './lift-run.js';
import type { TemporalProperty } from './request.js';
import type { TemporalResult, Violation, WorstCase } from './result.js';

/** The verdict on the behaviours that the graph has. Throws `Stopped` or `LimitExceeded`. */
export function decide(
  exploration: Exploration,
  property: TemporalProperty,
  worstCase = false,
): Promise<TemporalResult> {
  return property.kind === 'bounded'
    ? decideBounded(exploration, property, worstCase)
    : decideFormula(exploration, property);
}

/** The ways in which a formula can fail. */
export function failuresOf({ atoms }: Exploration, formula: Formula): Ltl[] {
  return atoms.formulas.disjuncts(atoms.ltlOf(formula, false));
}

async function decideFormula(exploration: Exploration, property: PropertyOf<'property'>): Promise<TemporalResult> {
  const { graph, fairness, budget } = exploration;
  for (const instance of property.instances) {
    for (const failure of failuresOf(exploration, instance.formula)) {
      const run = await findBehaviour(graph, failure, fairness, budget);
      if (run) return { ...confirmed(exploration, { ...property, instances: [instance] }, run), property };
    }
  }
  return { property, verdict: 'holds' };
}

async function decideBounded(
  exploration: Exploration,
  property: PropertyOf<'bounded'>,
  wantsWorstCase: boolean,
): Promise<TemporalResult> {
  const { graph, atoms, labels, budget } = exploration;
  let bound = 0;
  let worstCase: WorstCase | undefined;
  for (const instance of property.instances) {
    const question = {
      from: atoms.numberOf(instance.from),
      to: atoms.numberOf(instance.to),
      own: labels.map(({ mover }) => mover === instance.mover),
      worstCaseAbove: wantsWorstCase ? bound : undefined,
    };
    const answer = await findBound(graph, question, budget);
    if (answer.kind !== 'bounded') {
      return { ...confirmed(exploration, { ...property, instances: [instance] }, answer.run), property };
    }
    bound = Math.max(bound, answer.bound);
    if (answer.worstCase) worstCase = confirmedWorstCase(exploration, instance, answer.worstCase, bound);
  }
  return { property, verdict: 'holds', bound, worstCase };
}

function confirmed(exploration: Exploration, property: TemporalProperty, run: Run): Violation {
  const violation = judgeTrace(property, liftRun(exploration, run));
  if (!violation) throw new CheckerFault(`the interpreter does not confirm the counterexample to ${property.name}`);
  return violation;
}

function confirmedWorstCase(exploration: Exploration, instance: BoundedInstance, run: Run, bound: number): WorstCase {
  const trace = liftRun(exploration, run);
  const mover = trace.relation.movers[instance.mover];
  const since = waitsIn(instance, statesOf(trace)).at(-2);
  if (since === undefined || trace.steps.slice(since).filter((step) => step.mover === mover).length !== bound) {
    throw new CheckerFault(`the interpreter does not confirm that ${mover.name} can take ${bound} steps`);
  }
  return { mover, since, bindings: instance.bindings, trace };
}
