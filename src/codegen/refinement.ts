import type { PropertyOf } from '../ir/property.js';
import type { Callee, FunctionBuilder, Register } from '../wasm/function-builder.js';
import * as t from '../wasm/term.js';
import type { StateArguments } from './checks.js';
import { compileExpr } from './expressions/expression.js';
import { openScope } from './expressions/scope.js';
import { NO_STAMP } from './frame.js';
import { Machine } from './machine.js';
import type { Output } from './output.js';
import { Status } from './program.js';
import { Movers } from './steps/movers.js';
import type { Observer } from './steps/step-scope.js';
import { fill } from './values/encode.js';
import { addressOf, at, clearWords, inMemory, sameWords, type Place } from './values/place.js';

/** Runs the abstract spec's own steps from the image of a state, and looks for the image of its successor. */
export class Refinement {
  private readonly abstract: Machine;
  private readonly goal: Place;
  private readonly matched: Register;
  private readonly map: Callee;
  private readonly steps: FunctionBuilder;
  private readonly initial: FunctionBuilder;

  constructor(
    concrete: Machine,
    private readonly output: Output,
    property: PropertyOf<'refinement'>,
    private readonly check: number,
  ) {
    const { program } = concrete;
    this.abstract = new Machine(program, property.abstract);
    this.goal = at(program.allocate(8 * this.abstract.layout.words));
    this.matched = program.module.addGlobal('i32');
    this.map = this.defineMap(concrete, property);
    const movers = new Movers(this.abstract, this.observer());
    movers.all((this.steps = program.addFunction({ parameters: [] })));
    movers.initial((this.initial = program.addFunction({ parameters: [] })));
  }

  onInitial(fn: FunctionBuilder, state: StateArguments): void {
    fn.when(fn.callFor(this.map, ...state, addressOf(this.goal)), () => {
      clearWords(fn, this.abstract.source, this.abstract.layout.words);
      this.demandMatch(fn, this.initial);
    });
  }

  onStep(fn: FunctionBuilder, before: StateArguments, after: StateArguments): void {
    const { source, layout } = this.abstract;
    const mapped = t.both(
      fn.callFor(this.map, ...before, addressOf(source)),
      fn.callFor(this.map, ...after, addressOf(this.goal)),
    );
    fn.when(t.both(mapped, t.isZero(sameWords(fn, source, this.goal, layout.words))), () =>
      this.demandMatch(fn, this.steps),
    );
  }

  private demandMatch(fn: FunctionBuilder, search: Callee): void {
    fn.set(this.matched, 0);
    fn.call(search);
    fn.when(t.isZero(this.matched), () => this.output.fire(fn, this.check, t.TRUE));
  }

  /** Writes the image of a state to an address, and returns whether it has one. */
  private defineMap(concrete: Machine, { mapping }: PropertyOf<'refinement'>): Callee {
    const fn = concrete.program.addFunction({ parameters: ['i32', 'i64', 'i32'], result: 'i32' });
    const [address, stamp, target] = fn.arguments;
    const image = this.abstract.frameAt(target, NO_STAMP);
    clearWords(fn, inMemory(target), this.abstract.layout.words);
    fn.block((fault) => {
      const scope = openScope({ ...concrete.program.routine(fn), fault }, concrete, concrete.frameAt(address, stamp));
      this.abstract.relation.variables.forEach((variable, i) =>
        fill(scope, image.placeOf(variable), variable.type, compileExpr(scope, mapping[i]), fault),
      );
      fn.return(t.TRUE);
    });
    this.output.fail(fn, t.TRUE);
    fn.return(t.FALSE);
    return fn;
  }

  private observer(): Observer {
    const { program, layout } = this.abstract;
    const successor = at(program.allocate(8 * layout.words));
    return {
      arrive: ({ fn, frame }) => {
        frame.writeTo(fn, successor);
        fn.set(this.matched, t.or(this.matched, sameWords(fn, successor, this.goal, layout.words)));
      },
      // An error is just no step, but a limit may hide the step that matches.
      fail: (fn) => {
        fn.when(t.and(program.status, Status.limit), () => {
          this.output.fail(fn, t.TRUE);
          fn.set(this.matched, 1);
        });
        fn.set(program.status, 0);
      },
      onFailureOf: () => undefined,
      cover: () => undefined,
      checkpoint: (fn) => {
        const before = fn.pin(this.matched);
        return () => fn.set(this.matched, before);
      },
    };
  }
}
