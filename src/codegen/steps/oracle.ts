import type { Register } from '../../wasm/function-builder.js';
import * as t from '../../wasm/term.js';
import { MAX_CHOICES } from '../limits.js';
import { exceedLimitIf } from '../program.js';
import { branch, type StepScope } from './step-scope.js';

/**
 * Makes the choices that cannot be loops of the generated code, such as those inside a user's loop. The statement is
 * run again and again, and the oracle counts through the choices like an odometer.
 */
export class Oracle {
  private readonly digits: number;
  private readonly length: Register;
  private readonly position: Register;

  private constructor({ fn, program }: StepScope) {
    this.digits = program.allocate(8 * MAX_CHOICES);
    this.length = fn.register(t.i32(0));
    this.position = fn.declare('i32');
  }

  /** Runs `body` once for each way of making its choices. */
  static replay(scope: StepScope, body: (scope: StepScope, oracle: Oracle) => void): void {
    const { fn } = scope;
    const oracle = new Oracle(scope);
    fn.forever((done) => {
      fn.set(oracle.position, 0);
      branch({ ...scope, frame: scope.frame.shared() }, (inner) => body(inner, oracle));
      fn.jumpIf(t.isZero(oracle.length), done);
      const last = fn.pin(t.shl(t.sub(oracle.length, 1), 3));
      fn.store(last, oracle.digits, t.add(t.load('i64', last, oracle.digits), 1));
    });
  }

  /** Which candidate to take, from 0. If there are not that many, call `exhausted`. */
  next(scope: StepScope): t.Term {
    const { fn } = scope;
    const address = fn.pin(t.shl(this.position, 3));
    fn.when(t.eq(this.position, this.length), () => {
      exceedLimitIf({ ...scope, fault: scope.abandon }, t.eq(this.length, MAX_CHOICES), 'choices');
      fn.store(address, this.digits, t.i64(0));
      fn.set(this.length, t.add(this.length, 1));
    });
    fn.set(this.position, t.add(this.position, 1));
    return fn.pin(t.load('i64', address, this.digits));
  }

  exhausted({ fn, backtrack }: StepScope): void {
    fn.set(this.length, t.sub(this.length, 1));
    fn.jump(backtrack);
  }
}
