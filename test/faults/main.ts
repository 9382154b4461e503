// `npm run faults [WORD…]`: plants each fault in a copy of the project, and demands that its test file fails.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { FAULTS, type Fault } from './faults.js';

const COPIED = ['src', 'test', 'scripts', 'specs', 'docs', 'package.json', 'tsconfig.json', 'LICENSE'];
const PATIENCE_MINUTES = 10;

/** The name of the first test that fails. A crash or a hang is thrown, since no assertion noticed anything. */
async function firstFailure(cwd: string, file: string): Promise<string | undefined> {
  const child = spawn(process.execPath, ['--import', 'tsx', '--test-reporter=tap', file], {
    cwd,
    env: { ...process.env, GCL_SHRINK: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: PATIENCE_MINUTES * 60_000,
    killSignal: 'SIGKILL',
  });
  const exit = once(child, 'exit');
  for await (const line of createInterface(child.stdout)) {
    const name = /^\s*not ok \d+ - (.*)/.exec(line)?.[1];
    if (name === undefined) continue;
    child.kill('SIGKILL');
    await exit;
    return name;
  }
  const [code] = await exit;
  if (code !== 0) throw new Error(`${file} crashed or hung`);
  return undefined;
}

async function catcherOf(copy: string, { name, file, right, wrong, caughtBy }: Fault): Promise<string | undefined> {
  const path = join(copy, file);
  const source = readFileSync(path, 'utf8');
  const parts = source.split(right);
  if (parts.length !== 2) throw new Error(`${file} no longer has one place for the fault "${name}"`);
  writeFileSync(path, parts.join(wrong));
  try {
    return await firstFailure(copy, caughtBy);
  } finally {
    writeFileSync(path, source);
  }
}

/** Returns how many were caught. */
async function tryFaults(copy: string, faults: readonly Fault[]): Promise<number> {
  for (const name of COPIED) cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  // The bundle stays free of faults: they are to be caught by tests that import the source.
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: copy });
  for (const file of new Set(faults.map(({ caughtBy }) => caughtBy))) {
    const failure = await firstFailure(copy, file);
    if (failure !== undefined) throw new Error(`${file} fails with no fault planted: ${failure}`);
  }
  let caught = 0;
  for (const fault of faults) {
    const catcher = await catcherOf(copy, fault);
    console.log(`${catcher === undefined ? 'MISSED' : 'caught'}  ${fault.name}`);
    console.log(`        ${fault.caughtBy}: ${catcher ?? 'every test passes'}`);
    if (catcher !== undefined) caught++;
  }
  return caught;
}

const words = process.argv.slice(2);
const chosen = FAULTS.filter(
  ({ name, file }) => words.length === 0 || words.some((word) => name.includes(word) || file.includes(word)),
);
const copy = mkdtempSync(join(tmpdir(), 'gcl-faults-'));
try {
  const caught = await tryFaults(copy, chosen);
  console.log(`${caught} of ${chosen.length} faults were caught`);
  process.exitCode = caught > 0 && caught === chosen.length ? 0 : 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
