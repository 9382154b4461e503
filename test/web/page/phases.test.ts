import assert from 'node:assert/strict';
import { test } from 'node:test';
import { phasesOf } from '../../../src/web/page/phases.js';

test("only marks that one process alone switches are that process's phases", () => {
  const story = [
    [undefined, 'head scan'],
    [1, 'head scan q'],
    [0, 'head scan held'],
    [1, 'head held'],
    [1, 'head sweep held'],
  ];
  const frames = story.map(([lane], i) => ({ drawings: [i], step: lane === undefined ? undefined : { lane } }));
  const drawings = story.map(([, marks]) => ({ marks: marks.split(' ').map((label) => ({ label })) }));
  assert.deepEqual(phasesOf({ frames, drawings }), new Map([[1, ['scan', 'scan', 'scan', '', 'sweep']]]));
});
