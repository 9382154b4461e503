import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, MODELS, ROOT, SCRATCH } from './measure.js';
import type { BenchModel } from './models.js';

export const GCL = join(ROOT, 'dist/gcl.js');

/** These make Rumur's verifiers about twice as fast as plain -O3. */
const RUMUR_CFLAGS = `-O3 -march=native -mcx16 -fwhole-program --param max-inline-insns-auto=400
  --param inline-unit-growth=2000 --param large-function-growth=2000`.split(/\s+/);

function finish<Run>(name: string, model: BenchModel, run: Run & { seconds: number }): Run {
  console.error(`  ${name} on ${model.name} ${Object.values(model.constants).join(', ')}: ${run.seconds.toFixed(2)} s`);
  return run;
}

/** The whole command is timed: start-up, compilation and search. */
export function gcl(model: BenchModel, flags: string[]) {
  const file = model.gcl ? join(ROOT, model.gcl) : join(MODELS, `${model.name}.gcl`);
  const constants = Object.entries(model.constants).flatMap(([name, value]) => ['-D', `${name}=${value}`]);
  const run = measure(process.execPath, [
    GCL,
    'check',
    file,
    '--json',
    '--no-deadlock',
    ...constants,
    ...(model.gclFlags ?? []),
    ...flags,
  ]);
  const { states, transitions } = JSON.parse(run.stdout);
  return finish(`gcl ${flags.filter((flag) => !flag.includes('/')).join(' ')}`, model, { ...run, states, transitions });
}

export function spin(model: BenchModel, { reduce = false, threads = 1, watch = undefined as number | undefined } = {}) {
  const constants = { ...model.constants, ...(watch === undefined ? {} : { WATCH: watch }) };
  const defines = Object.entries(constants).map(([name, value]) => `-D${name}=${value}`);
  if (threads > 1) defines.push('-DMULTICORE');
  const options = [
    ...(watch === undefined ? ['-DSAFETY', '-DNOCLAIM'] : []),
    ...(reduce ? [] : ['-DNOREDUCE']),
    ...(threads > 1 ? [`-DNCORE=${threads}`, '-DMEMLIM=12000', '-DVMAX=256', '-DPMAX=16', '-DQMAX=16'] : []),
  ];
  const compile =
    measure('spin', [...defines, '-a', `${model.name}.pml`]).seconds +
    measure('cc', ['-O3', '-march=native', ...options, '-o', 'pan', 'pan.c']).seconds;
  const run = measure('./pan', [
    `-m${model.spin.depth}`,
    `-w${model.spin.table}`,
    '-n',
    ...(watch === undefined ? [] : ['-a', '-f']),
  ]);
  if (!/errors: 0/.test(run.stdout) || /too small|Search not completed/.test(run.stdout))
    throw new Error(`SPIN failed:\n${run.stdout}`);
  return finish(`SPIN (${threads})`, model, {
    ...run,
    compile,
    states: Number(/(\S+) states, stored/.exec(run.stdout)?.[1]),
  });
}

export function rumur(model: BenchModel, { reduce = false, threads = 1 } = {}) {
  const text = Object.entries(model.constants).reduce(
    (sized, [name, value]) => sized.replace(new RegExp(`\\b${name}: \\d+;`), `${name}: ${value};`),
    readFileSync(join(MODELS, `${model.name}.m`), 'utf8'),
  );
  writeFileSync(join(SCRATCH, 'model.m'), text);
  const options = `--threads ${threads} --deadlock-detection off --pack-state off --symmetry-reduction ${reduce ? 'heuristic' : 'off'}`;
  const compile =
    measure('rumur', [...options.split(' '), '-o', 'model.c', 'model.m']).seconds +
    measure('cc', [...RUMUR_CFLAGS, 'model.c', '-o', 'model', '-lpthread']).seconds;
  const run = measure('./model', []);
  return finish(`Rumur (${threads})`, model, {
    ...run,
    compile,
    states: Number(/(\d+) states, \d+ rules fired/.exec(run.stdout)?.[1]),
  });
}
