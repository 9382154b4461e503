import type { FunctionBuilder } from '../wasm/function-builder.js';
import * as t from '../wasm/term.js';
import { Checks } from './checks.js';
import type { Machine } from './machine.js';
import type { CompileOptions } from './options.js';
import type { Output } from './output.js';
import { SearchObserver } from './search-observer.js';
import { Movers } from './steps/movers.js';
import { clearWords, inMemory } from './values/place.js';

/** Defines `initial` and `expand` of `ModelExports`. Both first call `prepare`. */
export function defineEntryPoints(
  machine: Machine,
  output: Output,
  options: CompileOptions,
  prepare: FunctionBuilder,
): void {
  const { program, layout, source } = machine;
  const checks = new Checks(machine, output, options);
  const movers = new Movers(machine, new SearchObserver(machine, output, checks, options), output.stamp);

  const initial = program.addFunction({ parameters: [] });
  program.module.exportFunction('initial', initial);
  initial.call(prepare);
  initial.set(output.graph, 0);
  initial.set(output.stamp, t.add(output.stamp, 2));
  clearWords(initial, source, layout.words);
  movers.initial(initial);
  output.flush(initial);
  output.finish(initial);

  const fn = program.addFunction({ parameters: ['i32', 'i32'], result: 'i32' });
  program.module.exportFunction('expand', fn);
  const [count, graph] = fn.arguments;
  const { input, ends, capacity } = output.buffers;
  const index = fn.register(t.i32(0));
  fn.call(prepare);
  fn.set(output.graph, graph);
  fn.loop((next) => {
    fn.set(output.index, index);
    fn.set(output.stamp, t.add(output.stamp, 2));
    machine.convert(fn, source, inMemory(fn.pin(t.mul(index, 8 * layout.stored.words)), input), 'working');
    checks.onSource(fn);
    fn.when(graph, () => storeTruths(fn, checks, output, options));
    makeSuccessors(fn, movers, checks, output, options);
    fn.store(t.shl(index, 2), ends, output.total);
    fn.set(index, t.add(index, 1));
    fn.jumpIf(t.both(t.lt(index, count), t.lt(output.total, capacity >> 1)), next);
  });
  output.finish(fn);
  fn.return(index);
}

function storeTruths(fn: FunctionBuilder, checks: Checks, output: Output, { atoms = [] }: CompileOptions): void {
  const words = Math.ceil(atoms.length / 32);
  for (let word = 0; word < words; word++) {
    const truths = fn.callFor(checks.defineTruths(atoms.slice(32 * word, 32 * word + 32)));
    fn.store(t.mul(output.index, 4 * words), output.buffers.truths + 4 * word, truths);
  }
}

function makeSuccessors(
  fn: FunctionBuilder,
  movers: Movers,
  checks: Checks,
  output: Output,
  options: CompileOptions,
): void {
  const before = fn.pin(output.total);
  fn.set(output.stopped, 0);
  fn.block((done) => {
    for (const [process, points] of options.eagerPoints ?? []) {
      const stopIfMoved = (): void => fn.jumpIf(t.ne(output.total, before), done);
      fn.when(t.isZero(output.graph), () => movers.process(fn, process, (point) => points.has(point), stopIfMoved));
    }
    movers.all(fn);
    fn.when(t.both(t.eq(output.total, before), t.isZero(output.stopped)), () => checks.onSourceWithNoStep(fn));
  });
}
