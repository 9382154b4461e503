import { gcl, gclTwice, rumur, spin } from './checkers.js';
import { agree, medianOf } from './measure.js';
import { labelOf, LARGER_MODELS, type BenchModel } from './models.js';
import { count, megabytes, printTable, seconds, times } from './table.js';

export const plainFlags = (workers: number) => ['--no-reduce', '--workers', String(workers)];

const TURNS = 3;

/** gcl's runs are short, and so the most exposed to noise. They are made before, between and after the peers'. */
function runAll(model: BenchModel) {
  const own = () =>
    Array.from({ length: TURNS }, () => ({
      one: gcl(model, plainFlags(1)),
      two: gcl(model, plainFlags(2)),
      twice: gclTwice(model, plainFlags(1)),
    }));
  const rounds = own();
  const [spin1, spin2, rumur1, rumur2] = [spin, rumur].flatMap((peer) =>
    [1, 2].map((threads) => {
      const run = peer(model, { threads });
      rounds.push(...own());
      return run;
    }),
  );
  const [gcl1, gcl2, twice] = ['one', 'two', 'twice'].map((kind) => medianOf(rounds.map((round) => round[kind])));
  const runs = { gcl1, gcl2, spin1, spin2, rumur1, rumur2 };
  for (const { one, two } of rounds) agree(model.name, { ...runs, gcl1: one, gcl2: two });
  return { name: labelOf(model), twice, ...runs };
}

/** The plain state graph on one and two threads. */
export function comparePeers(models: BenchModel[]) {
  const results = models
    .flatMap((model) => [model, ...LARGER_MODELS.filter(({ name }) => name === model.name)])
    .map(runAll);
  const headings = {
    gcl1: 'gcl 1',
    gcl2: 'gcl 2',
    spin1: 'SPIN 1',
    spin2: 'SPIN 2',
    rumur1: 'Rumur 1',
    rumur2: 'Rumur 2',
  };
  const columns = (result, show) =>
    Object.fromEntries(Object.entries(headings).map(([key, heading]) => [heading, show(result[key])]));
  printTable(
    'One thread, with no reduction',
    results.map(({ name, gcl1, spin1, rumur1 }) => ({
      Model: name,
      States: count(gcl1.states),
      Transitions: count(gcl1.transitions),
      'Speed to SPIN': times(spin1.seconds / gcl1.seconds),
      'Speed to Rumur': times(rumur1.seconds / gcl1.seconds),
      'Memory to the smaller peer': times(gcl1.megabytes / Math.min(spin1.megabytes, rumur1.megabytes)),
    })),
  );
  printTable(
    'Two threads, with no reduction',
    results.map(({ name, gcl1, gcl2, twice, spin2, rumur1, rumur2 }) => ({
      Model: name,
      'Speed to one thread': times(gcl1.seconds / gcl2.seconds),
      'Two separate runs': times((2 * gcl1.seconds) / twice.seconds),
      'Rumur, to its one thread': times(rumur1.seconds / rumur2.seconds),
      'Speed to the faster peer': times(Math.min(spin2.seconds, rumur2.seconds) / gcl2.seconds),
    })),
  );
  printTable(
    'Time and peak memory, by number of threads',
    results.map((result) => ({
      Model: result.name,
      ...columns(result, (run) => `${seconds(run.seconds)}, ${megabytes(run.megabytes)}`),
      'Compiling SPIN': seconds(result.spin1.compile),
      'Compiling Rumur': seconds(result.rumur1.compile),
    })),
  );
}

/** Each checker with its default reductions, on one thread. Rumur's one reduction is of symmetric types. */
export function compareReductions(models: BenchModel[]) {
  const show = (run) => `${count(run.states)} in ${seconds(run.seconds)}`;
  printTable(
    'States and time with reductions, on one thread',
    models.map((model) => ({
      Model: labelOf(model),
      gcl: show(gcl(model, ['--workers', '1'])),
      SPIN: show(spin(model, { reduce: true })),
      Rumur: model.symmetric ? show(rumur(model, { reduce: true })) : 'none applies',
    })),
  );
}
