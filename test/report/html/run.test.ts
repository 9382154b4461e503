import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSpec } from '../../../src/check/check.js';
import { openSpec } from '../../../src/check/open.js';
import { RunWriter } from '../../../src/report/html/run.js';

/** The page's data for a spec's first trace. */
async function runOf(text) {
  const spec = openSpec({ path: 'run.gcl', text });
  const { properties } = await checkSpec(spec, { workers: 1 });
  return new RunWriter(spec.relation, spec.sources).run(properties.find(({ trace }) => trace).trace);
}

test('a step lights no code that it has not reached', async () => {
  const text = 'var x: bool process P begin if << not x >> -> << x := true >> fi end invariant Off: not x';
  const [, guard, body] = (await runOf(text)).frames;
  const code = ({ step: { excerpt } }) => text.slice(excerpt.start, excerpt.end);
  assert.deepEqual([code(guard), code(body)], ['<< not x >> ->', '<< x := true >>']);
});

test('arrays are split into cells by two indices at most, unless they are large', async () => {
  const { cells, tables, frames } = await runOf(`
    var cube: array [1..2, bool, 0..1] of 0..1
    var wide: array [0..400] of bool
    action Set << cube[2, false, 1] := 1 >>
    invariant Zero: cube[2, false, 1] = 0`);
  assert.deepEqual(cells, ['cube[1, false]', 'cube[1, true]', 'cube[2, false]', 'cube[2, true]', 'wide']);
  assert.deepEqual([tables[0].rows, tables[0].columns].flat(), ['1', '2', 'false', 'true']);
  assert.deepEqual(frames[1].values.slice(0, 4), ['[0, 0]', '[0, 0]', '[0, 1]', '[0, 0]']);
});

test("processes have a lane each, and an action's instances share one", async () => {
  const { lanes, frames } = await runOf(`
    var x: 0..3
    action Set(n in 1..3) << x := n >>
    process P[p in 1..2] begin << await false >> end
    invariant Low: x < 3`);
  assert.deepEqual(lanes, ['P[1]', 'P[2]', 'Set']);
  assert.deepEqual([frames[1].step.lane, frames[1].step.mover], [2, 'Set(3)']);
});
