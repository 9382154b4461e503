import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explainFairness } from '../../../src/check/temporal/loop-fairness.js';
import { requestFor, violationOf } from './specs.js';

const door = (fairness: string) => `var open, inside: bool
  fair action Swing << open := not open >>
  ${fairness} action Enter when open << inside := true >>
  property Enters: eventually inside`;

test('a loop that enables an action only at times, and never takes it, is weakly but not strongly fair', async () => {
  const { trace } = await violationOf(door('fair'));
  const isFairUnder = (fairness: string) => {
    const { relation } = requestFor(door(fairness));
    const carried = (step) => step && { ...step, mover: relation.movers.find(({ name }) => name === step.mover.name) };
    const loop = trace.loop && { ...trace.loop, step: carried(trace.loop.step) };
    return explainFairness({ ...trace, relation, steps: trace.steps.map(carried), loop }) !== undefined;
  };
  assert.deepEqual([isFairUnder('fair'), isFairUnder('strong fair')], [true, false]);
});
