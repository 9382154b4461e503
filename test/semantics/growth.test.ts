// Work is counted, not timed: V8's coverage says how often each block of the front end ran.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { test } from 'node:test';
import { setFlagsFromString } from 'node:v8';

// V8 counts blocks only in code that it compiles after this, and loses count in optimised code.
setFlagsFromString('--no-opt');
setFlagsFromString('--no-maglev');
const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
const { load, relationOf, repeat } = await import('./support.js');

const CRUD = readFileSync(new URL('../../specs/crud.gcl', import.meta.url), 'utf8');

/** Copies of the spec side by side, each with names of its own. */
function copiesOfCrud(count: number) {
  const ends = load(CRUD)
    .symbols.filter(({ kind }) => kind !== 'label')
    .flatMap(({ span, references }) => [span, ...references].map(({ end }) => end));
  const cuts = [0, ...new Set(ends)].sort((a, b) => a - b);
  const pieces = cuts.map((cut, i) => CRUD.slice(cut, cuts[i + 1]));
  return repeat(count, (copy) => pieces.join(`_${copy}`));
}

async function blocksRunFor(text: string) {
  await session.post('Profiler.takePreciseCoverage');
  relationOf(text);
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const ranges = result.flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges));
  return ranges.reduce((sum, { count }) => sum + count, 0);
}

test('ten times the CRUD spec is ten times the work to parse, check and lower', async (t) => {
  const ratio = (await blocksRunFor(copiesOfCrud(10))) / (await blocksRunFor(copiesOfCrud(1)));
  t.diagnostic(`ratio ${ratio.toFixed(2)}`);
  assert.ok(9 < ratio && ratio < 11, `the ratio is ${ratio}`);
});
