import { List, OrderedSet } from 'immutable';
import { Judge, type Finding } from '../check/judge.js';
import { lastState, movesFrom, traceStep } from '../check/moves.js';
import type { Spec } from '../check/open.js';
import { selectProperties } from '../check/select.js';
import type { Trace, TraceStep } from '../check/trace.js';
import { cellsOf, choicesIn, placesIn, valuesIn } from '../check/view.js';
import type { State } from '../core/evaluate.js';
import { initialOutcomes, type Outcome } from '../interpreter/steps.js';

export interface Option {
  readonly step: TraceStep;
  /** What fails on the way. */
  readonly failures: readonly Finding[];
}

/** What can be done in the states of one version of a spec. */
export class Walk {
  readonly judge: Judge;
  readonly starts: readonly State[];
  private readonly beginnings: readonly Outcome[];

  constructor(readonly spec: Spec) {
    this.judge = new Judge(spec.relation, selectProperties(spec, {}).safety);
    this.beginnings = initialOutcomes(spec.relation, this.judge.checked);
    this.starts = OrderedSet(this.beginnings.flatMap(({ kind, state }) => (kind === 'step' ? [state] : []))).toArray();
  }

  /** Nothing follows a step that broke off. */
  optionsAfter(trace: Trace): Option[] {
    return trace.steps.at(-1)?.brokeOff ? [] : this.options(lastState(trace));
  }

  /** The steps from a state, and the branches that fail. Choices with the same effect are offered once. */
  private options(state: State): Option[] {
    const { judge } = this;
    const options: Option[] = [];
    const offered = OrderedSet<List<unknown>>().asMutable();
    for (const move of movesFrom(judge.relation, state, judge.checked)) {
      const { mover, outcome } = move;
      const failures = judge.step(state, move);
      const key = List<unknown>([mover.name, outcome.kind, outcome.state, failures.length]);
      if ((outcome.kind === 'blocked' && failures.length === 0) || offered.has(key)) continue;
      offered.add(key);
      options.push({ step: traceStep(state, mover, outcome), failures });
    }
    return options;
  }

  /** What fails in a state, or on the step that leads to it from `before`. */
  findings(state: State, before?: State, step?: TraceStep): Finding[] {
    const { judge } = this;
    const arrivals =
      before && step
        ? [...movesFrom(judge.relation, before, judge.checked)]
            .filter(({ mover, outcome }) => mover === step.mover && isOutcomeOf(step, outcome))
            .flatMap((move) => judge.step(before, move))
        : this.beginnings
            .filter((outcome) => outcome.kind === 'error' || outcome.state.equals(state))
            .flatMap((outcome) => judge.start(outcome));
    const all = [...arrivals, ...(step?.brokeOff ? [] : this.findingsIn(state))];
    return [...new Map(all.map((finding) => [finding.subject, finding])).values()];
  }

  findingsIn(state: State): Finding[] {
    return this.judge.admits(state) ? this.judge.state(state) : [];
  }

  /** Why the spec has no initial state. */
  startFailure(): string {
    const failed = this.beginnings.find((outcome) => outcome.kind === 'error');
    return `The spec has no initial state${failed ? `: ${failed.error.message}` : ''}.`;
  }

  /** Each initial state by the values in which they differ. */
  startNames(most: number): string[] {
    const facts = this.starts.slice(0, most).map((state) => this.facts(state));
    return facts.map((own) => own.filter((fact) => !facts.every((other) => other.includes(fact))).join(', '));
  }

  /** As much of a trace of an earlier version of the spec as can be taken again, by the same movers and choices. */
  retrace(old: Trace, earlier: Walk): Trace {
    const likest = <T>(
      candidates: readonly T[],
      factsOf: (candidate: T) => string[],
      wanted: string[],
    ): T | undefined => {
      const scores = candidates.map((candidate) => factsOf(candidate).filter((fact) => wanted.includes(fact)).length);
      return candidates.at(scores.indexOf(scores.reduce((a, b) => Math.max(a, b), 0)));
    };
    const initial = likest(this.starts, (state) => this.facts(state), earlier.facts(old.initial)) ?? this.starts[0];
    const steps: TraceStep[] = [];
    for (const was of old.steps) {
      const candidates = this.options(steps.at(-1)?.state ?? initial)
        .map(({ step }) => step)
        .filter(({ mover }) => mover.name === was.mover.name);
      const step = likest(candidates, ({ state }) => this.facts(state), earlier.facts(was.state));
      if (step) steps.push(step);
      if (!step || step.brokeOff) break;
    }
    return { relation: this.spec.relation, initial, steps };
  }

  private facts(state: State): string[] {
    const { relation } = this.spec;
    return [
      ...valuesIn(cellsOf(relation), state).map(({ name, value }) => `${name} = ${value}`),
      ...placesIn(relation, state).map(({ mover, point }) => `${mover.name} at ${point.name}`),
    ];
  }
}

/** A step that broke off at an `assert` has the values of that moment, so it is known by its choices. */
function isOutcomeOf(step: TraceStep, outcome: Outcome): boolean {
  if (!step.brokeOff) return outcome.kind === 'step' && outcome.state.equals(step.state);
  const made = choicesIn(outcome.events);
  return choicesIn(step.events).every(({ value }, i) => made.at(i)?.value === value);
}
