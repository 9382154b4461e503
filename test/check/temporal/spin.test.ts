// SPIN's weak fairness is ours where every process is fair, every step changes the state, and some process can always
// move. A clock sees to the last: with -f, pan can miss a behaviour that ends with all processes blocked.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { testWith } from '../../programs.js';
import { outcomeOf } from './specs.js';

const test = testWith('spin', 'cc');

interface Text {
  readonly gcl: string;
  readonly promela: string;
}

const VARIABLES = ['x', 'y', 'z'];
const variable = fc.constantFrom(...VARIABLES);

const comparison = fc
  .tuple(variable, fc.constantFrom('=', '!=', '<='), fc.nat(1))
  .map(([name, operator, value]): Text => {
    return {
      gcl: `(${name} ${operator} ${value})`,
      promela: `(${name} ${operator === '=' ? '==' : operator} ${value})`,
    };
  });

const command = fc.tuple(comparison, variable, fc.integer({ min: 1, max: 2 })).map(([guard, name, step]): Text => {
  return {
    gcl: `${guard.gcl} -> ${name} := (${name} + ${step}) mod 3`,
    promela: `:: d_step { ${guard.promela} -> ${name} = (${name} + ${step}) % 3 }`,
  };
});

const UNARY = { always: '[]', eventually: '<>', 'always eventually': '[]<>', 'eventually always': '<>[]', not: '!' };
const BINARY = { until: 'U', and: '&&', or: '||', '=>': '->', '~>': '-> <>' };

function formulas(depth: number): fc.Arbitrary<Text> {
  if (depth === 0) return comparison;
  const part = formulas(depth - 1);
  const unary = fc.tuple(fc.constantFrom(...Object.entries(UNARY)), part).map(([[gcl, promela], operand]) => {
    return { gcl: `(${gcl} ${operand.gcl})`, promela: `(${promela} ${operand.promela})` };
  });
  const binary = fc
    .tuple(fc.constantFrom(...Object.entries(BINARY)), part, part)
    .map(([[gcl, promela], left, right]) => {
      const prefix = gcl === '~>' ? '[]' : '';
      return {
        gcl: `(${left.gcl} ${gcl} ${right.gcl})`,
        promela: `(${prefix}(${left.promela} ${promela} ${right.promela}))`,
      };
    });
  return fc.oneof(unary, binary);
}

const models = fc.record({
  processes: fc.array(fc.array(command, { minLength: 1, maxLength: 2 }), { minLength: 3, maxLength: 3 }),
  claims: fc.array(formulas(2), { minLength: 25, maxLength: 25 }),
});

async function ourVerdicts(processes: Text[][], claims: Text[]) {
  const bodies = processes.map(
    (commands) => `⟨ if ${commands.map(({ gcl }) => gcl).join(' [] ')} [] else -> await false fi ⟩`,
  );
  const { results } = await outcomeOf(
    [
      `var ${VARIABLES.join(', ')}: 0..2`,
      'var tick: bool fair action Clock << tick := not tick >>',
      ...bodies.map((body, i) => `fair process P${i} begin do true -> ${body} od end`),
      ...claims.map(({ gcl }, i) => `property C${i}: ${gcl}`),
    ].join('\n'),
  );
  return results.map(({ verdict }) => verdict);
}

function spinVerdicts(processes: Text[][], claims: Text[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'gcl-spin-'));
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  try {
    const lines = [
      `byte ${VARIABLES.join(', ')};`,
      'bool tick; active proctype Clock() { do :: tick = !tick od }',
      ...processes.map(
        (commands, i) => `active proctype P${i}() { do ${commands.map(({ promela }) => promela).join(' ')} od }`,
      ),
      ...claims.map(({ promela }, i) => `ltl C${i} { ${promela} }`),
    ];
    writeFileSync(join(cwd, 'model.pml'), lines.join('\n'));
    run('spin', '-a', 'model.pml');
    run('cc', '-w', '-O0', '-DNOREDUCE', '-DNFAIR=3', '-o', 'pan', 'pan.c');
    return claims.map((_, i) => {
      const output = run('./pan', '-a', '-f', '-n', '-w12', '-N', `C${i}`);
      if (/errors: (\d+)/.exec(output)![1] !== '0') return 'violated';
      // A cycle is real however the search was cut, but finding none needs the whole of it.
      assert.doesNotMatch(output, /depth too small/);
      return 'holds';
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

test('random formulas on random weakly fair processes get the verdicts of pan -a -f', async () => {
  const verdicts: string[] = [];
  const numRuns = Number(process.env.RUNS ?? 4);
  for (const { processes, claims } of fc.sample(models, { seed: 1997, numRuns, unbiased: true })) {
    const expected = spinVerdicts(processes, claims);
    const named = (list: string[]) => list.map((verdict, i) => `${claims[i].gcl} ${verdict}`);
    assert.deepEqual(named(await ourVerdicts(processes, claims)), named(expected), JSON.stringify(processes));
    verdicts.push(...expected);
  }
  for (const verdict of ['holds', 'violated']) {
    assert.ok(verdicts.filter((each) => each === verdict).length > verdicts.length / 5, verdict);
  }
});
