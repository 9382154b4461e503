import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const MODELS = join(ROOT, 'test/bench/models');

/** A copy of the models, in which the peers leave their files. */
export const SCRATCH = mkdtempSync(join(tmpdir(), 'gcl-bench-'));
cpSync(MODELS, SCRATCH, { recursive: true });
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

// Node.js would read these certificates at every start, which flatters the ratio to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

/** Runs a command to its end, under GNU time for its peak resident memory. */
export function measure(command: string, args: string[]) {
  const usage = join(SCRATCH, 'usage');
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync('/usr/bin/time', ['-f', '%M', '-o', usage, command, ...args], {
    cwd: SCRATCH,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error || status !== 0) {
    throw new Error(
      `${command} ${args.join(' ')} failed: ${error?.message ?? ''}${stdout.slice(-2000)}${stderr.slice(-2000)}`,
    );
  }
  return { seconds, megabytes: Number(readFileSync(usage, 'utf8')) / 1024, stdout };
}

/** The run of median time. */
export function medianOf<Run extends { seconds: number }>(runs: Run[]): Run {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

/** The median run of each kind. The kinds take turns, so that a slow spell of the machine falls on all alike. */
export function inTurns<Run extends { seconds: number }>(times: number, kinds: (() => Run)[]): Run[] {
  const rounds = Array.from({ length: times }, () => kinds.map((run) => run()));
  return kinds.map((_, kind) => medianOf(rounds.map((round) => round[kind])));
}

export function agree(what: string, runs: Record<string, { states: number }>) {
  const counts = Object.entries(runs).map(([name, { states }]) => `${name} ${states}`);
  if (new Set(Object.values(runs).map(({ states }) => states)).size > 1) {
    throw new Error(`the state counts for ${what} differ: ${counts.join(', ')}`);
  }
}
