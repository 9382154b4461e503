import { Map } from 'immutable';
import type { Definition, ExprOf } from '../../core/expression.js';
import { MAX_CALL_DEPTH } from '../../core/limits.js';
import { cardinality, NEVER, type Type } from '../../core/type.js';
import type { ValueType } from '../../wasm/encoding.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import * as t from '../../wasm/term.js';
import { bitsOf, isSmall, wordsOf } from '../layout/layout.js';
import { isLoose, recordOf, sameShape } from '../layout/shape.js';
import type { Machine } from '../machine.js';
import { exceedLimitIf, Status, type Emitter, type Routine } from '../program.js';
import { encode, narrow, packed } from '../values/encode.js';
import { ordinal } from '../values/ordinal.js';
import { addressOf, copyWords, inMemory, inWord, snapshot, type Place } from '../values/place.js';
import { read, settle, shapeOf, UNREACHABLE, type Val } from '../values/val.js';
import { compileExpr } from './expression.js';
import { factsOf, isInlined } from './facts.js';
import { openScope, type Scope } from './scope.js';

/** A def that is called remembers its results for the current state, if its arguments have at most this many values. */
const MAX_REMEMBERED = 256;
const MAX_REMEMBERED_WORDS = 64;

/** A def as a function. Values go in and out as an i64: the bits of a small one, or the address of a large one. */
export interface DefinitionCode {
  readonly fn: FunctionBuilder;
  readonly parameters: readonly Type[];
  result: Type;
  canFail: boolean;
}

export function call(scope: Scope, { definition, args }: ExprOf<'call'>): Val {
  const { fn, program } = scope;
  const vals = args.map((arg, i) =>
    settle(scope, narrow(scope, compileExpr(scope, arg), definition.parameters[i].type)),
  );
  if (vals.some((val) => val.kind === 'never')) return UNREACHABLE;
  if (isInlined(definition)) return resultOf(scope, definition, vals);
  const { recursive, reads, readsStep } = factsOf(definition);
  const shapes = definition.parameters.map(({ type }, i) => (isLoose(type) && !recursive ? shapeOf(vals[i]) : type));
  const code = codeOf(scope.machine, definition, shapes);
  const { next, mover } = scope.step ?? { next: scope.frame, mover: t.i32(-1) };
  const word = fn.callFor(
    code.fn,
    ...vals.map((val, i) => asWord(scope, val, shapes[i])),
    ...scope.frame.asArguments(scope, reads),
    ...(readsStep ? [...next.asArguments(scope, reads), mover] : []),
  );
  if (code.canFail) fn.jumpIf(program.status, scope.fault);
  return read(snapshot(scope, fromWord(word, code.result), code.result), code.result);
}

function resultOf(scope: Scope, { parameters, body, result }: Definition, args: readonly Val[]): Val {
  const val = compileExpr({ ...scope, locals: Map(parameters.map((parameter, i) => [parameter, args[i]])) }, body);
  return result ? narrow(scope, val, result) : val;
}

function asWord(out: Emitter, val: Val, type: Type): t.Term {
  return isSmall(type) ? packed(out, val, type) : t.toI64(addressOf(encode(out, val, type)));
}

function fromWord(word: t.Term, type: Type): Place {
  return isSmall(type) ? inWord(word, bitsOf(type)) : inMemory(t.toI32(word));
}

function codeOf(machine: Machine, definition: Definition, parameters: readonly Type[]): DefinitionCode {
  const versions = machine.definitions.get(definition) ?? [];
  const known = versions.find((code) => code.parameters.every((type, i) => sameShape(type, parameters[i])));
  if (known) return known;
  const context: ValueType[] = factsOf(definition).readsStep ? ['i32', 'i64', 'i32', 'i64', 'i32'] : ['i32', 'i64'];
  const fn = machine.program.addFunction({
    parameters: [...parameters.map(() => 'i64' as const), ...context],
    result: 'i64',
  });
  const code = { fn, parameters, result: definition.result ?? NEVER, canFail: true };
  machine.definitions.set(definition, [...versions, code]);
  if (factsOf(definition).recursive)
    onStack(machine, fn, (routine, enter) => defineBody(routine, machine, definition, code, enter));
  else fn.return(defineBody(machine.program.routine(fn), machine, definition, code));
  return code;
}

function defineBody(
  routine: Routine,
  machine: Machine,
  definition: Definition,
  code: DefinitionCode,
  enter?: (out: Emitter) => void,
): t.Term {
  const { fn, program } = routine;
  const { recursive, readsStep } = factsOf(definition);
  const [address, stamp, nextAddress, nextStamp, mover] = fn.arguments.slice(code.parameters.length);
  const word = fn.register(t.i64(0));
  fn.attempt(
    (fault) => {
      const step = readsStep ? { next: machine.frameAt(nextAddress, nextStamp), mover } : undefined;
      const scope = { ...openScope({ ...routine, fault }, machine, machine.frameAt(address, stamp)), step };
      enter?.(scope);
      const args = code.parameters.map((type, i) => read(fromWord(fn.arguments[i], type), type));
      const recall = fn.hole();
      const val = resultOf(scope, definition, args);
      if (!recursive) code.result = shapeOf(val);
      fn.set(word, asWord(scope, val, code.result));
      if (!recursive && !readsStep) remember(scope, code, args, stamp, word, (build) => fn.into(recall, build));
      code.canFail = fault.uses > 0;
    },
    () => fn.set(program.status, t.or(program.status, Status.failed)),
  );
  return word;
}

/** Stores `word` for these arguments in this state, and makes the function start by looking there. */
function remember(
  out: Emitter,
  { parameters, result }: DefinitionCode,
  args: readonly Val[],
  stamp: t.Term,
  word: t.Term,
  atStart: (build: () => t.Term) => t.Term,
): void {
  const { fn, program } = out;
  const keys = recordOf(parameters);
  if (cardinality(keys) > MAX_REMEMBERED || wordsOf(result) > MAX_REMEMBERED_WORDS) return;
  const entryBytes = 8 * (1 + Math.max(1, wordsOf(result)));
  // The stamps of a step's two states differ in their last bit, so that neither evicts the other.
  const table = program.allocate(2 * cardinality(keys) * entryBytes);
  const entry = atStart(() => {
    const key = t.or(t.shl(ordinal(out, { kind: 'record', items: args }, keys, out.fault), 1), t.and(stamp, 1));
    const address = fn.pin(t.add(t.mul(t.toI32(key), entryBytes), table));
    fn.when(t.both(t.eq(t.load('i64', address), stamp), t.ne(stamp, 0)), () =>
      fn.return(isSmall(result) ? t.load('i64', address, 8) : t.toI64(t.add(address, 8))),
    );
    return address;
  });
  fn.when(t.ne(stamp, 0), () => {
    fn.store(entry, 0, stamp);
    if (isSmall(result)) fn.store(entry, 8, word);
    else copyWords(fn, inMemory(entry, 8), fromWord(word, result), wordsOf(result));
  });
}

/** Gives each call of a recursive function its own temporaries. */
function onStack(
  { program }: Machine,
  fn: FunctionBuilder,
  body: (routine: Routine, enter: (out: Emitter) => void) => t.Term,
): void {
  const { top, end, depth } = program.stack;
  const base = fn.pin(top);
  const push = fn.hole();
  let bytes = 0;
  const temporary: Routine['temporary'] = (words) => ({ base, offset: (bytes += 8 * words) - 8 * words });
  fn.set(depth, t.add(depth, 1));
  const word = body({ program, fn, temporary }, (out) =>
    exceedLimitIf(out, t.either(t.gt(depth, MAX_CALL_DEPTH), t.gtUnsigned(top, end)), 'recursion'),
  );
  program.noteStackFrame(bytes);
  fn.into(push, () => fn.set(top, t.add(base, bytes)));
  fn.set(depth, t.sub(depth, 1));
  fn.set(top, base);
  fn.return(word);
}
