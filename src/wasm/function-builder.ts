import { isEmpty, Op, TYPE_CODE, unsigned, type Code, type Label, type ValueType } from './encoding.js';
import { add, constant, ge, i32, lift, select, type Operand, type Term } from './term.js';

/** A mutable local or global. As a term, it reads its current value. */
export interface Register extends Term {
  readonly setter: Code;
}

export interface Signature {
  readonly parameters: readonly ValueType[];
  readonly result?: ValueType;
}

export interface Callee extends Signature {
  readonly index: number;
}

/** A place in the code that is filled in later, when more is known. */
export type Hole = Code[];

/** Collects the statements of one function. Control flow on a constant is resolved here, and dead arms not built. */
export class FunctionBuilder implements Callee {
  readonly parameters: readonly ValueType[];
  readonly result: ValueType | undefined;
  readonly arguments: readonly Term[];
  readonly locals: ValueType[] = [];
  readonly body: Code[] = [];
  private current = this.body;

  constructor(
    readonly index: number,
    signature: Signature,
  ) {
    this.parameters = signature.parameters;
    this.result = signature.result;
    this.arguments = this.parameters.map((type, i) => ({
      type,
      code: [Op.localGet, unsigned(i)],
      size: 1,
      pinned: true,
    }));
  }

  emit(...code: Code[]): void {
    this.current.push(code);
  }

  /** A new register, to be set before it is read. */
  declare(type: ValueType): Register {
    const index = unsigned(this.parameters.length + this.locals.push(type) - 1);
    return { type, code: [Op.localGet, index], size: 1, setter: [Op.localSet, index] };
  }

  register(initial: Term): Register {
    const register = this.declare(initial.type);
    this.set(register, initial);
    return register;
  }

  set(register: Register, value: Operand): void {
    this.emit(lift(value, register.type).code, register.setter);
  }

  /** Computes a term here and now. */
  pin(term: Term): Term {
    return term.pinned ? term : { type: term.type, code: this.register(term).code, size: 1, pinned: true };
  }

  store(address: Term, offset: number, value: Term): void {
    this.emit(address.code, value.code, value.type === 'i32' ? 0x36 : 0x37, 0, unsigned(offset));
  }

  storeByte(address: Term, value: Term): void {
    this.emit(address.code, value.code, 0x3a, 0, 0);
  }

  copyBytes(target: Term, source: Term, length: number): void {
    this.emit(target.code, source.code, i32(length).code, Op.memoryCopy);
  }

  clearBytes(target: Term, length: Operand): void {
    this.emit(target.code, i32(0).code, lift(length, 'i32').code, Op.memoryFill);
  }

  /** Calls a function that has no result. */
  call(callee: Callee, ...args: Operand[]): void {
    const codes = args.map((arg, i) => lift(arg, callee.parameters[i]).code);
    this.emit(codes, Op.call, unsigned(callee.index));
  }

  callFor(callee: Callee, ...args: Operand[]): Term {
    const result = this.declare(callee.result ?? 'i32');
    this.call(callee, ...args);
    this.emit(result.setter);
    return { ...result, pinned: true };
  }

  return(value?: Term): void {
    this.emit(value?.code ?? [], Op.return);
  }

  hole(): Hole {
    const hole: Hole = [];
    this.current.push(hole);
    return hole;
  }

  into<T>(hole: Hole, build: () => T): T {
    const outer = this.current;
    this.current = hole;
    const result = build();
    this.current = outer;
    return result;
  }

  /** Builds code without placing it. */
  capture<T>(build: () => T): { code: Hole; result: T } {
    const code: Hole = [];
    return { code, result: this.into(code, build) };
  }

  block<T>(build: (end: Label) => T): T {
    return this.scoped(Op.block, build);
  }

  /** Runs once, unless it jumps to `start`. */
  loop(build: (start: Label) => void): void {
    this.scoped(Op.loop, build);
  }

  /** Repeats until a jump to `end`. */
  forever(build: (end: Label) => void): void {
    this.block((end) =>
      this.loop((start) => {
        build(end);
        this.jump(start);
      }),
    );
  }

  /** Counts from 0 up to `count`, unrolled if that is a constant no greater than `unrollUpTo`. */
  repeat(count: Term, build: (index: Term) => void, unrollUpTo = 4): void {
    if (count.constant !== undefined && count.constant <= unrollUpTo) {
      for (let i = 0; i < count.constant; i++) build(constant(count.type, i));
      return;
    }
    const [limit, counter] = [this.pin(count), this.register(constant(count.type, 0))];
    this.forever((end) => {
      this.jumpIf(ge(counter, limit), end);
      build(this.pin(counter));
      this.set(counter, add(counter, 1));
    });
  }

  when(condition: Term, then: () => void, otherwise?: () => void): void {
    if (condition.constant !== undefined) return condition.constant === 0n ? otherwise?.() : then();
    const body = [this.capture(then).code, otherwise ? [Op.else, this.capture(otherwise).code] : []];
    this.emit(condition.code, Op.if, TYPE_CODE.void, { scope: { uses: 0 }, body }, Op.end);
  }

  /** One of two terms. The statements that an arm emits run only if it is chosen. */
  choose(condition: Term, then: () => Term, otherwise: () => Term): Term {
    if (condition.constant !== undefined) return condition.constant === 0n ? otherwise() : then();
    const arms = [this.capture(then), this.capture(otherwise)];
    if (arms.every((arm) => isEmpty(arm.code))) return select(condition, arms[0].result, arms[1].result);
    const result = this.declare(arms[0].result.type);
    const [first, second] = arms.map((arm) => () => {
      this.emit(arm.code);
      this.set(result, arm.result);
    });
    this.when(condition, first, second);
    return { ...result, pinned: true };
  }

  /** Runs the case that the i32 `index` selects, which must exist. */
  switch(index: Term, cases: readonly (() => void)[]): void {
    this.block((end) => {
      const labels = cases.map((): Label => ({ uses: 1 }));
      const targets = labels.map((label) => ({ depthOf: label }));
      let code: Code = [index.code, Op.brTable, unsigned(cases.length - 1), targets];
      cases.forEach((build, i) => {
        const rest = this.capture(() => {
          build();
          this.jump(end);
        });
        code = [Op.block, TYPE_CODE.void, { scope: labels[i], body: code }, Op.end, rest.code];
      });
      this.emit(code);
    });
  }

  jump(label: Label): void {
    label.uses++;
    this.emit(Op.br, { depthOf: label });
  }

  jumpIf(condition: Term, label: Label): void {
    if (condition.constant === 0n) return;
    label.uses++;
    this.emit(condition.code, Op.brIf, { depthOf: label });
  }

  /** Runs `build`, and then `handle` only if `build` jumps to its label. */
  attempt<T>(build: (failure: Label) => T, handle: () => void): T {
    return this.block((end) => {
      const { failure, result } = this.block((failure) => {
        const result = build(failure);
        if (failure.uses > 0) this.jump(end);
        return { failure, result };
      });
      if (failure.uses > 0) handle();
      return result;
    });
  }

  private scoped<T>(opcode: number, build: (label: Label) => T): T {
    const scope: Label = { uses: 0 };
    const { code: body, result } = this.capture(() => build(scope));
    this.emit(scope.uses === 0 ? body : [opcode, TYPE_CODE.void, { scope, body }, Op.end]);
    return result;
  }
}
