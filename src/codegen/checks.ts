import type { Expr } from '../core/expression.js';
import { Check } from '../engine/model.js';
import type { Property } from '../ir/property.js';
import type { Label } from '../wasm/encoding.js';
import type { Callee, FunctionBuilder } from '../wasm/function-builder.js';
import * as t from '../wasm/term.js';
import { condition, demand } from './expressions/expression.js';
import { demandUnlessPassed } from './expressions/passes.js';
import { openScope, type Scope } from './expressions/scope.js';
import type { Machine } from './machine.js';
import type { CompileOptions } from './options.js';
import type { Output } from './output.js';
import { Refinement } from './refinement.js';
import { addressOf } from './values/place.js';

/** A state in memory, as the address and the stamp that the checks take. */
export type StateArguments = readonly [address: t.Term, stamp: t.Term];

interface Compiled {
  readonly check: number;
  readonly kind: Property['kind'];
  readonly callee: Callee;
  /** It may have a run-time error that no other check would show. */
  readonly mayFail: boolean;
}

/** The code of the properties: one function for each, which fires its own check. */
export class Checks {
  /** The state being expanded. */
  readonly source: StateArguments;
  private readonly compiled: Compiled[] = [];
  private readonly refinements: { readonly check: number; readonly refinement: Refinement }[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly output: Output,
    { properties, watches = [] }: CompileOptions,
  ) {
    this.source = [addressOf(machine.source), output.stamp];
    properties.forEach((property, i) => {
      const check = Check.firstFree + i;
      if (property.kind === 'refinement') {
        this.refinements.push({ check, refinement: new Refinement(machine, output, property, check) });
      } else if (property.kind !== 'property' && property.kind !== 'bounded') {
        const { callee, mayFail } = this.define(property, check);
        this.compiled.push({ check, kind: property.kind, callee, mayFail: mayFail && !watches.includes(property) });
      }
    });
  }

  get watchesSteps(): boolean {
    return this.refinements.length > 0 || this.compiled.some(({ kind }) => kind === 'step');
  }

  onSource(fn: FunctionBuilder): void {
    this.run(fn, ['invariant', 'assertion', 'reachable'], ...this.source, t.FALSE);
  }

  onSourceWithNoStep(fn: FunctionBuilder): void {
    this.run(fn, ['deadlock'], ...this.source, t.FALSE);
  }

  onCutOff(fn: FunctionBuilder, state: StateArguments): void {
    this.run(fn, ['invariant', 'assertion'], ...state, t.TRUE);
  }

  onInitial(fn: FunctionBuilder, state: StateArguments): void {
    for (const { check, refinement } of this.refinements) {
      fn.when(this.isNeeded(check, true), () => refinement.onInitial(fn, state));
    }
  }

  /** For a step from the source that changes the state. */
  onStep(fn: FunctionBuilder, next: StateArguments, mover: t.Term): void {
    this.run(fn, ['step'], ...next, mover);
    for (const { check, refinement } of this.refinements) {
      fn.when(this.isNeeded(check, true), () => refinement.onStep(fn, this.source, next));
    }
  }

  /** Evaluates `expr` in a state. A run-time error is reported, and then jumps to `failed`. */
  evaluate(
    fn: FunctionBuilder,
    state: StateArguments,
    onStep: t.Term,
    failed: Label,
    use: (scope: Scope) => void,
  ): void {
    const { machine, output } = this;
    fn.attempt(
      (fault) => use(openScope({ ...machine.program.routine(fn), fault }, machine, machine.frameAt(...state))),
      () => {
        output.fail(fn, onStep);
        fn.jump(failed);
      },
    );
  }

  /** Returns a function that gives, in the source state, one bit for each of at most 32 atoms. */
  defineTruths(atoms: readonly Expr[]): Callee {
    const fn = this.machine.program.addFunction({ parameters: [], result: 'i32' });
    const truths = fn.register(t.i32(0));
    atoms.forEach((atom, bit) =>
      fn.block((next) =>
        this.evaluate(fn, this.source, t.FALSE, next, (scope) =>
          fn.set(truths, t.or(truths, t.shl(condition(scope, atom), bit))),
        ),
      ),
    );
    fn.return(truths);
    return fn;
  }

  private run(fn: FunctionBuilder, kinds: readonly Property['kind'][], ...args: t.Term[]): void {
    for (const { check, callee, mayFail } of this.compiled.filter(({ kind }) => kinds.includes(kind))) {
      fn.when(this.isNeeded(check, mayFail), () => fn.call(callee, ...args));
    }
  }

  /** A property that has fired is decided, but `runtime` holds only if it can be evaluated everywhere. */
  private isNeeded(check: number, mayFail: boolean): t.Term {
    const { output } = this;
    return mayFail ? t.either(output.isWanted(check), output.isWanted(Check.runtime)) : output.isWanted(check);
  }

  /** Takes a state, and then `onStep`; or, for a step property, the next state and the mover. */
  private define(
    property: Exclude<Property, { kind: 'refinement' | 'property' | 'bounded' }>,
    check: number,
  ): Pick<Compiled, 'callee' | 'mayFail'> {
    const { machine, output } = this;
    const fn = machine.program.addFunction({ parameters: ['i32', 'i64', 'i32'] });
    const [address, stamp, last] = fn.arguments;
    const step = property.kind === 'step' ? { next: machine.frameAt(address, stamp), mover: last } : undefined;
    const onStep = step ? t.TRUE : last;
    const fire = (): void => output.fire(fn, check, onStep);
    const conditions =
      property.kind === 'assertion'
        ? property.conditions
        : [property.kind === 'deadlock' ? property.final : property.condition];
    let mayFail = false;
    for (const expr of conditions) {
      fn.block((next) => {
        this.evaluate(fn, step ? this.source : [address, stamp], onStep, next, (scope) => {
          if (property.kind === 'reachable') fn.when(condition(scope, expr), fire);
          else if (step) fn.attempt((violated) => demand({ ...scope, step }, expr, violated), fire);
          else fn.attempt((violated) => demandUnlessPassed(scope, address, expr, violated), fire);
        });
        mayFail ||= next.uses > 0;
      });
    }
    return { callee: fn, mayFail };
  }
}
