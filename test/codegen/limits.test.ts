import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../../src/check/index.js';
import { Program } from '../../src/codegen/program.js';
import { LimitExceeded } from '../../src/core/limits.js';
import { repeat } from '../semantics/support.js';

const checked = (text: string) => check({ path: 'spec.gcl', text }, { workers: 1, deadlock: false });

const PAST: [text: string, reason: RegExp][] = [
  ['var s: set of 0..99999 := 0..2000', /more than 1024 members/],
  ['def f(n: int): int = f(n) var x: 0..1 invariant I: f(x) = 0', /recurses over 500 deep/],
  ['var n: 0..99999999 action A << do n < 99999999 -> n := n + 1 od >>', /rounds in one step/],
  ['var n: 0..99999999 := 99999999 invariant I: forall i in 0..n: i >= 0', /a range has more than/],
];

test('a run that passes a limit says which', async () => {
  for (const [text, reason] of PAST) assert.match((await checked(text)).properties[0].reason, reason);
});

test('a process of 5,000 resting points compiles', async () => {
  const { result, states } = await checked(`process P begin ${repeat(5000, () => '<< skip >>', ';')} end`);
  assert.deepEqual([result, states], ['holds', 5001]);
});

test('a function that is too large for V8 is a limit, not a fault', () => {
  const NOP = 0x01;
  const program = new Program();
  program.addFunction({ parameters: [] }).emit(new Array(8000).fill(new Array(1000).fill(NOP)));
  assert.throws(() => program.build(), LimitExceeded);
});
