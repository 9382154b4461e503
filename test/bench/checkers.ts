import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, MODELS, ROOT, SCRATCH } from './measure.js';
import { labelOf, type BenchModel } from './models.js';

export const GCL = join(ROOT, 'dist/gcl.js');

/** These make Rumur's verifiers about twice as fast as plain -O3. */
const RUMUR_CFLAGS = `-O3 -march=native -mcx16 -fwhole-program --param max-inline-insns-auto=400
  --param inline-unit-growth=2000 --param large-function-growth=2000`.split(/\s+/);

function finish<Run>(name: string, model: BenchModel, run: Run & { seconds: number }): Run {
  console.error(`  ${name} on ${labelOf(model)}: ${run.seconds.toFixed(2)} s`);
  return run;
}

function gclArguments(model: BenchModel, flags: string[]) {
  const file = model.gcl ? join(ROOT, model.gcl) : join(MODELS, `${model.name}.gcl`);
  const constants = Object.entries(model.constants).flatMap(([name, value]) => ['-D', `${name}=${value}`]);
  return [GCL, 'check', file, '--json', '--no-deadlock', ...constants, ...(model.gclFlags ?? []), ...flags];
}

/** The whole command is timed: start-up, compilation and search. */
export function gcl(model: BenchModel, flags: string[]) {
  const run = measure(process.execPath, gclArguments(model, flags));
  const { states, transitions } = JSON.parse(run.stdout);
  return finish(`gcl ${flags.filter((flag) => !flag.includes('/')).join(' ')}`, model, { ...run, states, transitions });
}

/** Two copies of the command side by side, until both have ended. */
export function gclTwice(model: BenchModel, flags: string[]) {
  const script = '"$@" >/dev/null & "$@" && wait $!';
  const run = measure('sh', ['-c', script, 'sh', process.execPath, ...gclArguments(model, flags)]);
  return finish('gcl twice at once', model, run);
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
