import type { Diagnostic } from '../../core/diagnostic.js';
import { hasBehaviour } from '../../engine/temporal/behaviours.js';
import { isEverTrue, isEverTrueInitially } from '../../engine/temporal/graph.js';
import { subformulas, type Ltl } from '../../engine/temporal/ltl.js';
import { failuresOf } from './decide.js';
import type { Exploration } from './exploration.js';
import type { Premise } from './premises.js';
import type { TemporalProperty } from './request.js';
import type { TemporalResult, Violation } from './result.js';

/** Where a verdict may not mean what the user thinks. Throws `Stopped`. */
export async function warningsAbout(exploration: Exploration, result: TemporalResult): Promise<Diagnostic[]> {
  if (result.verdict === 'holds') return vacuity(exploration, result.property);
  return result.verdict === 'violated' ? wantOfFairness(exploration, result) : [];
}

async function vacuity(exploration: Exploration, property: TemporalProperty): Promise<Diagnostic[]> {
  const warning = { severity: 'warning', code: 'vacuous' } as const;
  const { name, span, instances } = property;
  if (instances.length === 0) return [{ ...warning, span, message: `${name} holds vacuously: it ranges over nothing` }];
  const warnings: Diagnostic[] = [];
  for (const premises of exploration.premises.get(property) ?? []) {
    if (await someOf(premises, (premise) => canBeTrue(exploration, premise))) continue;
    const [{ formula, atStart, span }] = premises;
    const initial = formula.kind === 'atom' && atStart;
    const where = formula.kind !== 'atom' ? ' of a fair behaviour' : initial ? ' in an initial state' : '';
    warnings.push({
      ...warning,
      span,
      message: `this premise of ${name} is never true${where}, so what follows from it holds vacuously`,
      ...(initial && { suggestion: 'outside "always", a formula speaks of the start alone; did you mean "~>"?' }),
    });
  }
  return warnings;
}

async function canBeTrue(
  { graph, atoms, fairness, budget }: Exploration,
  { formula, atStart }: Premise,
): Promise<boolean> {
  if (formula.kind === 'atom') return (atStart ? isEverTrueInitially : isEverTrue)(graph, atoms.numberOf(formula.atom));
  const ltl = atoms.ltlOf(formula, true);
  const ways = atoms.formulas.disjuncts(atStart ? ltl : atoms.formulas.eventually(ltl));
  return someOf(ways, (way) => hasBehaviour(graph, way, fairness, budget));
}

async function wantOfFairness(exploration: Exploration, { property, explanation }: Violation): Promise<Diagnostic[]> {
  const { graph, labels, relation, fairness, budget } = exploration;
  if (property.kind !== 'property' || explanation.kind !== 'lasso') return [];
  if (fairness.strong.length > 0 || explanation.starved.length === 0) return [];
  const failures = property.instances.flatMap(({ formula }) => failuresOf(exploration, formula));
  // A failure with no `release` in it is complete after a finite run, and no fairness could prevent it.
  const isFinite = (failure: Ltl): boolean => subformulas(failure).every(({ kind }) => kind !== 'release');
  if (failures.every(isFinite)) return [];

  const failsIfAllAre = (strong: boolean): Promise<boolean> => {
    const assumed = { conditionsOf: labels.map(({ mover }) => [mover]), strong: relation.movers.map(() => strong) };
    return someOf(failures, (failure) => hasBehaviour(graph, failure, assumed, budget));
  };
  const advice = async (): Promise<string> => {
    if (graph.gap) return 'write "fair" before each process or action that must keep moving';
    if (!(await failsIfAllAre(false))) return 'it holds if every process and action is "fair"';
    if (!(await failsIfAllAre(true))) return 'it holds if every process and action is "strong fair"';
    return 'it also fails if every process and action is "strong fair"; declare fairness to see why';
  };
  const message = `${property.name} fails with no fairness declared, so a behaviour may stop anywhere`;
  return [{ severity: 'warning', code: 'no-fairness', span: property.span, message, suggestion: await advice() }];
}

async function someOf<T>(items: readonly T[], test: (item: T) => Promise<boolean>): Promise<boolean> {
  for (const item of items) if (await test(item)) return true;
  return false;
}
