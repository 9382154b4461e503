import { environmentOf, holds, type Environment, type State } from '../core/evaluate.js';
import type { Expr } from '../core/expression.js';
import { RuntimeError } from '../core/runtime-error.js';
import type { Checked } from '../interpreter/execute.js';
import type { Outcome } from '../interpreter/steps.js';
import type { Property, PropertyOf } from '../ir/property.js';
import type { Relation } from '../ir/relation.js';
import { explainDeadlock } from './deadlock.js';
import { explainCondition, explainError } from './explain.js';
import { movesFrom, type Move } from './moves.js';
import { refutedAtStart, refutedByStep } from './refinement.js';
import type { Explanation, PropertyResult } from './result.js';

export type Subject = Property | 'runtime';

export function withRuntime(properties: readonly Property[]): Subject[] {
  return [...properties, 'runtime'];
}

export function identify(subject: Subject): Pick<PropertyResult, 'name' | 'kind'> {
  return subject === 'runtime' ? { name: subject, kind: subject } : { name: subject.name, kind: subject.kind };
}

/** A property fails, or a `reachable` is met. */
export interface Finding {
  readonly subject: Subject;
  readonly explanation: Explanation;
  /** Where an `assert` fails: the branch as far as it had come. */
  readonly brokenOff?: Outcome;
}

/** What the interpreter says of single states and steps. It leaves `property` and `bounded` alone. */
export class Judge {
  /** To be passed to the interpreter for the outcomes that are judged. */
  readonly checked: Checked;

  constructor(
    readonly relation: Relation,
    readonly properties: readonly Property[] = relation.properties,
  ) {
    this.checked = new Set(properties.filter(({ kind }) => kind === 'assertion').map(({ name }) => name));
  }

  /** For a state that no constraint cuts off. */
  state(state: State): Finding[] {
    return this.properties.flatMap((property) => this.inState(property, state));
  }

  /** For one branch of the initialisation. */
  start(outcome: Outcome): Finding[] {
    return this.branch(outcome, (property) =>
      property.kind === 'refinement' ? refutedAtStart(property, outcome.state) : undefined,
    );
  }

  step(before: State, { mover, outcome }: Move): Finding[] {
    return this.branch(outcome, (property) => {
      if (outcome.state.equals(before)) return undefined;
      if (property.kind === 'refinement') return refutedByStep(property, before, outcome.state);
      if (property.kind !== 'step') return undefined;
      const step = { agent: mover.agent.name, args: mover.args, next: outcome.state };
      const message = `${property.name} is false of the last step`;
      return this.unless(true, property.condition, { ...environmentOf(before), step }, message);
    });
  }

  /** Whether a search goes on from a state. It does not where a constraint fails, or fails to evaluate. */
  admits(state: State): boolean {
    try {
      return this.withinConstraints(state);
    } catch (error) {
      if (error instanceof RuntimeError) return false;
      throw error;
    }
  }

  private branch(outcome: Outcome, refute: (property: Property) => Explanation | undefined): Finding[] {
    const failed = this.failedAsserts(outcome);
    if (outcome.kind === 'blocked') return failed;
    if (outcome.kind === 'error') return [...failed, { subject: 'runtime', explanation: explainError(outcome.error) }];
    return [
      ...failed,
      ...this.properties.flatMap((property) => findingsOf(property, () => refute(property))),
      ...this.atConstraints(outcome.state),
    ];
  }

  /** A state that is cut off is never expanded, so it is judged with the step that leads to it. */
  private atConstraints(state: State): Finding[] {
    return orError(() => {
      if (this.withinConstraints(state)) return [];
      const invariants = this.properties.filter(({ kind }) => kind === 'invariant' || kind === 'assertion');
      return invariants.flatMap((property) => this.inState(property, state));
    });
  }

  private withinConstraints(state: State): boolean {
    return this.relation.constraints.every((constraint) => holds(constraint, environmentOf(state)));
  }

  private failedAsserts({ events }: Outcome): Finding[] {
    return events.flatMap((event, index) => {
      if (event.kind !== 'failed') return [];
      const { condition, property } = event.assertion;
      const subject = this.properties.find(({ name }) => name === property);
      const explanation = this.unless(true, condition, event.env, `${assertionName(property)} fails in the last step`);
      const state = event.env.state.take(this.relation.variables.length);
      const brokenOff: Outcome = { kind: 'blocked', state, events: events.slice(0, index + 1) };
      return subject && explanation ? [{ subject, explanation, brokenOff }] : [];
    });
  }

  private inState(property: Property, state: State): Finding[] {
    const test = (expected: boolean, condition: Expr, name = property.name): Finding[] =>
      findingsOf(property, () =>
        this.unless(expected, condition, environmentOf(state), `${name} is ${!expected} in the last state`),
      );
    switch (property.kind) {
      case 'invariant':
        return test(true, property.condition);
      case 'reachable':
        return test(false, property.condition);
      case 'assertion':
        // One may be false while another fails to evaluate.
        return property.conditions.flatMap((condition) => test(true, condition, assertionName(property.name)));
      case 'deadlock':
        return findingsOf(property, () => this.deadlock(property, state));
      default:
        return [];
    }
  }

  private unless(expected: boolean, condition: Expr, env: Environment, message: string): Explanation | undefined {
    if (holds(condition, env) === expected) return undefined;
    return { message, span: condition.span, ...explainCondition(this.relation, condition, env), notes: [] };
  }

  /** A step that fails is a run-time error, not a lack of steps. */
  private deadlock({ final }: PropertyOf<'deadlock'>, state: State): Explanation | undefined {
    for (const { outcome } of movesFrom(this.relation, state, this.checked)) {
      if (outcome.kind !== 'blocked') return undefined;
    }
    if (holds(final, environmentOf(state))) return undefined;
    return explainDeadlock(this.relation, state);
  }
}

function assertionName(property: string): string {
  return property === 'assertions' ? 'an assertion' : property;
}

function findingsOf(subject: Property, explain: () => Explanation | undefined): Finding[] {
  return orError(() => {
    const explanation = explain();
    return explanation ? [{ subject, explanation }] : [];
  }, subject.name);
}

function orError(find: () => Finding[], evaluating = 'a constraint'): Finding[] {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof RuntimeError)) throw error;
    return [{ subject: 'runtime', explanation: explainError(error, `This happens in evaluating ${evaluating}.`) }];
  }
}
