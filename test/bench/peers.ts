import { gcl, rumur, spin } from './checkers.js';
import { agree, median } from './measure.js';
import type { BenchModel } from './models.js';
import { count, megabytes, printTable, seconds, times } from './table.js';

/** gcl's runs are short, and so the most exposed to noise. */
export const GCL_RUNS = 3;

export function plain(model: BenchModel, workers: number) {
  return median(GCL_RUNS, () => gcl(model, ['--no-reduce', '--workers', String(workers)]));
}

/** The plain state graph on one and two threads. */
export function comparePeers(models: BenchModel[]) {
  const results = models.map((model) => {
    const runs = {
      gcl1: plain(model, 1),
      gcl2: plain(model, 2),
      spin1: spin(model),
      spin2: spin(model, { threads: 2 }),
      rumur1: rumur(model),
      rumur2: rumur(model, { threads: 2 }),
    };
    agree(model.name, runs);
    return { name: model.name, ...runs };
  });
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
    'Ratios, with no reduction',
    results.map(({ name, gcl1, gcl2, spin1, spin2, rumur1, rumur2 }) => ({
      Model: name,
      States: count(gcl1.states),
      Transitions: count(gcl1.transitions),
      'Speed to SPIN': times(spin1.seconds / gcl1.seconds),
      'Speed to Rumur': times(rumur1.seconds / gcl1.seconds),
      'Two threads to one': times(gcl1.seconds / gcl2.seconds),
      'Two threads, to the faster peer': times(Math.min(spin2.seconds, rumur2.seconds) / gcl2.seconds),
      'Memory to the smaller peer': times(gcl1.megabytes / Math.min(spin1.megabytes, rumur1.megabytes)),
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
      Model: model.name,
      gcl: show(gcl(model, ['--workers', '1'])),
      SPIN: show(spin(model, { reduce: true })),
      Rumur: model.symmetric ? show(rumur(model, { reduce: true })) : 'none applies',
    })),
  );
}
