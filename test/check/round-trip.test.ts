import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSpec } from '../../src/check/check.js';
import { parseTrace } from '../../src/check/itf/read.js';
import { itfOf } from '../../src/check/json.js';
import { replayTrace } from '../../src/check/replay/replay.js';
import { orErrorResult } from '../../src/check/result.js';
import { simulateSpec } from '../../src/check/simulation/simulate.js';
import { PLAIN } from '../../src/report/style.js';
import { terminalReport } from '../../src/report/terminal.js';
import { load, protocolSpecs, runs, smallSpecs } from '../random/specs.js';
import { property } from './specs.js';

test('on random specs, every trace can be told and replays to its verdict, and simulation agrees', async () => {
  let traces = 0;
  const roundTrip = async (text) => {
    const spec = load(text);
    const checked = await orErrorResult(() => checkSpec(spec, { all: true, witness: true, maxStates: 2000 }));
    if (checked.result === 'error') return;
    assert.match(terminalReport(checked, { style: PLAIN, width: 80 }, { all: true, witness: true }), /states?, /);
    for (const { name, kind, result, trace } of checked.properties.filter((each) => each.trace)) {
      traces++;
      const saved = JSON.stringify(itfOf(trace, name, checked));
      const replayed = await replayTrace(spec, parseTrace({ path: 'trace.json', text: saved }));
      assert.equal(property(replayed, 'trace').result, 'holds', name);
      if (kind !== 'bounded' || result === 'violated') assert.equal(property(replayed, name).result, result, name);
    }
    const simulated = await simulateSpec(spec, { seed: 1, runs: 5, maxDepth: 10 });
    for (const { name, result, trace } of simulated.properties.filter((each) => each.trace)) {
      const exact = property(checked, name);
      if (exact.result === 'incomplete') continue;
      assert.equal(result, exact.result, name);
      assert.ok(trace.steps.length >= exact.trace.steps.length, name);
    }
  };
  await fc.assert(fc.asyncProperty(fc.oneof(smallSpecs, protocolSpecs), roundTrip), runs(30));
  assert.ok(traces > 20);
});
