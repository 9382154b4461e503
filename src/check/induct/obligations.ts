import { compile } from '../../codegen/compile.js';
import { instantiate } from '../../codegen/instance.js';
import type { State } from '../../core/evaluate.js';
import type { Expr } from '../../core/expression.js';
import { Check, type Expansion, type Finding, type Model } from '../../engine/model.js';
import { conditionsOf } from '../../ir/analysis/walk.js';
import type { Property } from '../../ir/property.js';
import { confirm, type Evidence } from '../confirm.js';
import { CheckerFault, noInitialState } from '../faults.js';
import type { Judge, Subject } from '../judge.js';
import { movesFrom, traceStep } from '../moves.js';

import type { Batch } from './candidates.js';

/** The two things that induction asks: that the invariants hold at the start, and that each step keeps them. */
export class Obligations {
  /** What has failed, as the interpreter confirmed it. */
  readonly failures = new Map<Subject, Evidence>();
  passedLimit = false;
  transitions = 0;
  private readonly step: Checker;

  constructor(private readonly judge: Judge) {
    this.step = this.checker((property) => [
      ...(property.kind === 'assertion' ? [{ ...property, conditions: [] }] : []),
      ...conditionsOf(property).map((operand): Property => {
        const condition: Expr = { kind: 'primed', operand, type: operand.type, span: operand.span };
        return { kind: 'step', name: `${property.name}'`, span: property.span, condition };
      }),
    ]);
  }

  checkInitialStates(): void {
    const { judge } = this;
    const checker = this.checker((property) => [property]);
    const maker = checker.instance();
    let any = false;
    const fired = maker.initial((states, count) => {
      any = true;
      for (const [state, { check, onStep }] of this.findings(checker, { states, count })) {
        if (onStep) continue;
        const trace = { relation: judge.relation, initial: state(), steps: [] };
        this.record(checker, check, (subject) => confirm(judge, subject, { trace, onStep }));
      }
    });
    for (const check of fired) this.record(checker, check, (subject) => confirm(judge, subject));
    if (!any && !this.passedLimit && this.failures.size === 0) throw noInitialState(fired.includes(Check.cutOff));
    this.transitions = 0;
  }

  checkStepsFrom(batch: Batch): void {
    for (const [state, { check }] of this.findings(this.step, batch)) {
      this.record(this.step, check, (subject) => this.confirmStep(state(), subject));
    }
  }

  private *findings({ model, decode }: Checker, { states, count }: Batch): Generator<[() => State, Finding]> {
    for (let first = 0; first < count;) {
      const { expanded, ends, findings }: Expansion = model.expand(states, first, count - first);
      for (const finding of findings) yield [() => decode(states, (first + finding.index) * model.words), finding];
      this.transitions += ends[expanded - 1];
      first += expanded;
    }
  }

  private record({ model, subjects }: Checker, check: number, evidence: (subject: Subject) => Evidence): void {
    if (check === Check.limit) this.passedLimit = true;
    if (check === Check.limit || check === Check.cutOff) return;
    const subject = check === Check.runtime ? 'runtime' : subjects[check - Check.firstFree];
    if (!this.failures.has(subject)) this.failures.set(subject, evidence(subject));
    model.retire(check);
  }

  private confirmStep(before: State, subject: Subject): Evidence {
    const { judge } = this;
    if (judge.state(before).length > 0 || !judge.admits(before)) {
      throw new CheckerFault('the interpreter finds the invariants false in a state that was made to satisfy them');
    }
    for (const move of movesFrom(judge.relation, before, judge.checked)) {
      const { mover, outcome } = move;
      const findings = [...judge.step(before, move), ...(outcome.kind === 'step' ? judge.state(outcome.state) : [])];
      const finding = findings.find((found) => found.subject === subject);
      if (!finding) continue;
      const steps = [traceStep(before, mover, finding.brokenOff ?? outcome)];
      return { trace: { relation: judge.relation, initial: before, steps }, explanation: finding.explanation };
    }
    throw new CheckerFault('the interpreter does not have the step that breaks the induction');
  }

  private checker(checksOf: (property: Property) => Property[]): Checker {
    const checks = this.judge.properties.flatMap((subject) => checksOf(subject).map((check) => ({ subject, check })));
    const { image, decode } = compile(this.judge.relation, { properties: checks.map(({ check }) => check) });
    const instance = (): Model => instantiate(image);
    return { model: instance(), instance, decode, subjects: checks.map(({ subject }) => subject) };
  }
}

interface Checker {
  readonly model: Model;
  /** Another model, since one cannot expand states while it streams them. */
  readonly instance: () => Model;
  readonly decode: (words: Int32Array, offset: number) => State;
  /** What each check from `Check.firstFree` on is about. */
  readonly subjects: readonly Property[];
}
