import { stepsOf } from '../../ir/analysis/walk.js';
import type { Action, Agent, Process } from '../../ir/relation.js';
import type { Block } from '../../ir/statement.js';
import type { Callee, FunctionBuilder } from '../../wasm/function-builder.js';
import * as t from '../../wasm/term.js';
import { bind, openScope } from '../expressions/scope.js';
import { NO_STAMP } from '../frame.js';
import type { Machine } from '../machine.js';
import { itemOf } from '../values/lists.js';
import { ordinal } from '../values/ordinal.js';
import { addressOf } from '../values/place.js';
import { asScalar, read } from '../values/val.js';
import { compileStep } from './branching.js';
import { factsOf } from './facts.js';
import { branch, NO_LABEL, type Observer, type StepScope } from './step-scope.js';

/** Each mover gets code of its own, with its arguments as constants, while the family stays within these. */
const MAX_SPECIALISED_MOVERS = 32;
const MAX_SPECIALISED_WEIGHT = 10_000;

/** Compiles the steps of one machine, from its source state. */
export class Movers {
  private readonly compiled = new Map<Block, Map<string, Callee>>();

  constructor(
    private readonly machine: Machine,
    private readonly observer: Observer,
    private readonly stamp: t.Term = NO_STAMP,
  ) {}

  /** The source state must be all zeros. */
  initial(fn: FunctionBuilder): void {
    this.step(fn, this.machine.relation.initial, NO_STAMP);
  }

  all(fn: FunctionBuilder): void {
    for (const agent of this.machine.relation.agents) {
      if (agent.kind === 'action') fn.call(this.action(agent));
      else this.process(fn, agent, () => true);
    }
  }

  /** Runs each member of a family that rests at a wanted point, and then `after`. */
  process(fn: FunctionBuilder, process: Process, wanted: (point: number) => boolean, after?: () => void): void {
    this.eachMember(fn, process, (member) => {
      const cases = process.points.map(({ step }, point) => (): void => {
        if (!step || !wanted(point)) return;
        fn.call(this.point(process, step, member), member);
        after?.();
      });
      fn.switch(this.location(fn, process, member), cases);
    });
  }

  private eachMember(fn: FunctionBuilder, agent: Agent, visit: (member: t.Term) => void): void {
    const weight = stepsOf(agent).reduce((sum, step) => sum + factsOf(step).weight, 1);
    const most = Math.min(MAX_SPECIALISED_MOVERS, Math.max(1, MAX_SPECIALISED_WEIGHT / weight));
    fn.repeat(t.i32(this.machine.familyOf(agent).size), visit, most);
  }

  private location(fn: FunctionBuilder, process: Process, member: t.Term): t.Term {
    const { machine } = this;
    const { type } = process.location;
    return fn.block((fault) => {
      const out = { ...machine.program.routine(fn), fault };
      const whole = read(machine.frameAt(addressOf(machine.source), NO_STAMP).placeOf(process.location), type);
      if (type.kind !== 'array') return t.toI32(asScalar(whole).term);
      const [self] = machine.argumentsOf(out, process, member);
      return t.toI32(asScalar(itemOf(out, whole, ordinal(out, self, type.index, fault))).term);
    });
  }

  /** One function for each point keeps each small, so that the hot ones are optimised soon. */
  private point(process: Process, step: Block, member: t.Term): Callee {
    const versions = this.compiled.get(step) ?? new Map<string, Callee>();
    const key = `${process.name} ${member.constant}`;
    const known = versions.get(key);
    if (known) return known;
    const fn = this.machine.program.addFunction({ parameters: ['i32'] });
    this.compiled.set(step, versions.set(key, fn));
    this.step(fn, step, this.stamp, process, member.constant === undefined ? fn.arguments[0] : member);
    return fn;
  }

  private action(action: Action): Callee {
    const fn = this.machine.program.addFunction({ parameters: [] });
    this.eachMember(fn, action, (member) => this.step(fn, action.step, this.stamp, action, member));
    return fn;
  }

  private step(fn: FunctionBuilder, step: Block, stamp: t.Term, agent?: Agent, member = t.i32(0)): void {
    const { machine, observer } = this;
    const family = agent && machine.familyOf(agent);
    const mover = family && {
      agent,
      index: t.add(member, family.firstMover),
      label: t.add(t.mul(member, family.labelsEach), family.firstLabel),
    };
    const start = fn.hole();
    const run = (outer: StepScope): void => {
      const args = agent ? machine.argumentsOf(outer, agent, member) : [];
      const scope = (agent?.parameters ?? []).reduce((inner, parameter, i) => bind(inner, parameter, args[i]), outer);
      compileStep(scope, step, (end) => {
        if (agent?.kind === 'action') observer.cover(fn, agent.site);
        observer.arrive(end);
      });
    };
    fn.attempt(
      (abandon) => {
        const frame = machine.frameAt(addressOf(machine.source), stamp);
        const scope = openScope({ ...machine.program.routine(fn), fault: abandon }, machine, frame);
        branch({ ...scope, observer, mover, abandon }, run);
      },
      () => {
        fn.into(start, () => observer.checkpoint(fn))();
        observer.fail(fn, mover?.label ?? NO_LABEL);
      },
    );
  }
}
