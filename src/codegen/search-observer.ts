import { Check } from '../engine/model.js';
import type { Callee, FunctionBuilder, Register } from '../wasm/function-builder.js';
import * as t from '../wasm/term.js';
import type { Checks, StateArguments } from './checks.js';
import { demand } from './expressions/expression.js';
import type { Machine } from './machine.js';
import type { CompileOptions } from './options.js';
import type { Output } from './output.js';
import { NO_LABEL, type Observer, type StepScope } from './steps/step-scope.js';
import { addressOf, at, sameWords, type Place } from './values/place.js';

/** A state that is squeezed in more runs of bits than this is left to a function. */
const MOST_INLINED_RUNS = 8;

/** Passes successors through the step properties and the constraints, and on to the search. */
export class SearchObserver implements Observer {
  /** Odd, and new for each successor that is examined. */
  private readonly nextStamp: Register;
  /** Where a successor is examined. */
  private readonly successor: Place;
  private readonly examine: { readonly initial: Callee; readonly successor?: Callee };

  constructor(
    private readonly machine: Machine,
    private readonly output: Output,
    private readonly checks: Checks,
    private readonly options: CompileOptions,
  ) {
    this.nextStamp = machine.program.module.addGlobal('i64');
    this.successor = at(machine.program.allocate(8 * machine.layout.words));
    const isLong = (machine.layout.compaction?.length ?? 0) > MOST_INLINED_RUNS;
    const examined = checks.watchesSteps || machine.relation.constraints.length > 0 || isLong;
    this.examine = { initial: this.defineExamine(true), successor: examined ? this.defineExamine(false) : undefined };
  }

  arrive({ fn, frame, mover }: StepScope): void {
    const examine = mover ? this.examine.successor : this.examine.initial;
    const { index, label } = mover ?? { index: NO_LABEL, label: NO_LABEL };
    const { compaction } = this.machine.layout;
    frame.writeTo(fn, examine || compaction ? this.successor : this.output.slot(fn));
    if (examine) return fn.call(examine, index, label);
    if (compaction) this.machine.convert(fn, this.output.slot(fn), this.successor, 'stored');
    this.output.accept(fn, label);
  }

  fail(fn: FunctionBuilder, label: t.Term): void {
    this.output.fail(fn, t.TRUE);
    this.output.cut(fn, label);
  }

  onFailureOf(property: string): ((fn: FunctionBuilder) => void) | undefined {
    const index = this.options.properties.findIndex(({ name }) => name === property);
    return index < 0 ? undefined : (fn) => this.output.fire(fn, Check.firstFree + index, t.TRUE);
  }

  cover(fn: FunctionBuilder, site: number): void {
    const { coverage, properties } = this.options;
    if (coverage) this.output.fire(fn, Check.firstFree + properties.length + site, t.TRUE);
  }

  checkpoint(fn: FunctionBuilder): () => void {
    return this.output.checkpoint(fn);
  }

  /** Decides what becomes of the state in `successor`. */
  private defineExamine(initial: boolean): Callee {
    const { machine, output, checks, successor } = this;
    const fn = machine.program.addFunction({ parameters: ['i32', 'i32'] });
    const [mover, label] = fn.arguments;
    fn.set(this.nextStamp, t.or(t.add(this.nextStamp, 2), 1));
    const next: StateArguments = [addressOf(successor), fn.pin(this.nextStamp)];
    if (initial) checks.onInitial(fn, next);
    else if (checks.watchesSteps) {
      fn.when(t.isZero(sameWords(fn, successor, machine.source, machine.layout.words)), () =>
        checks.onStep(fn, next, mover),
      );
    }
    fn.block((failed) => {
      fn.block((cutOff) => {
        for (const constraint of machine.relation.constraints) {
          checks.evaluate(fn, next, t.TRUE, failed, (scope) => demand(scope, constraint, cutOff));
        }
        machine.convert(fn, output.slot(fn), successor, 'stored');
        output.accept(fn, label);
        fn.return();
      });
      output.fire(fn, Check.cutOff, t.TRUE);
      checks.onCutOff(fn, next);
    });
    output.cut(fn, label);
    return fn;
  }
}
