// The limits of docs/limits.md and the death of a thread, as the built command meets them with a small heap.
import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { folderWith } from '../check/specs.js';
import { runGcl } from './run-gcl.js';

async function check(t: TestContext, text: string) {
  const args = ['check', 'spec.gcl', '--no-deadlock', '--workers', '1', '--json'];
  const env = { NODE_OPTIONS: '--max-old-space-size=512' };
  const { code, stdout, stderr } = await runGcl(args, { cwd: folderWith(t, { 'spec.gcl': text }), env });
  assert.doesNotMatch(stderr, /\n +at /);
  return { code, report: JSON.parse(stdout) };
}

const REFUSED = {
  'file-too-large': '// padding\n'.repeat(200_000),
  'too-deep': `invariant I: ${'('.repeat(5000)}true${')'.repeat(5000)}`,
  'state-too-wide': 'var a: array [0..99999] of 0..65535',
  'too-many-initial-states': 'var a, b, c: 0..999 := any',
  'formula-too-large': 'var x: bool property P: forall a, b, c in 0..99: eventually x',
  'import-cycle': 'import "spec.gcl"',
};

for (const [expected, text] of Object.entries(REFUSED)) {
  test(`${expected} is an error with a place`, async (t) => {
    const { code, report } = await check(t, text);
    assert.deepEqual([code, report.diagnostics[0].code, report.diagnostics[0].line], [2, expected, 1]);
  });
}

/** For each limit: a spec that holds for any N, an N within the limit, and one past it. */
const AT_RUN_TIME: [what: string, text: string, within: number, past: number][] = [
  [
    'the members of a listed set',
    'var s: set of 0..65536 var n: 0..N := N action A << s := 1..n >> invariant I: #s in {0, N}',
    1024,
    1025,
  ],
  [
    'the depth of recursion',
    'def f(n: int): int = if n = 1 then 1 else 1 + f(n - 1) var n: 1..N := N invariant I: f(n) = n',
    500,
    501,
  ],
  [
    'the choices in a loop',
    'var n: 0..N action A << do n < N -> if true -> n := n + 1 [] true -> await false fi od >>',
    2 ** 14,
    2 ** 14 + 1,
  ],
  ['the rounds of a loop', 'var n: 0..N action A << do n < N -> n := n + 1 od >>', 2 ** 24, 2 ** 24 + 1],
  ['the members of a range', 'var n: 0..N := N invariant I: forall i in 1..n: i > 0', 2 ** 24, 2 ** 24 + 1],
];

for (const [what, text, within, past] of AT_RUN_TIME) {
  test(`${what}: a verdict up to the limit, and none past it`, async (t) => {
    const codeFor = async (n: number) => (await check(t, `const N = ${n} ${text}`)).code;
    assert.deepEqual([await codeFor(within), await codeFor(past)], [0, 3]);
  });
}

test('a set of 65,536 possible members may have them all', async (t) => {
  const { report } = await check(
    t,
    'var s: set of 1..65536 action A << s := 1..65536 >> invariant I: #s in {0, 65536}',
  );
  assert.deepEqual([report.result, report.states], ['holds', 2]);
});

test('successors that fill over 256 MiB leave the run incomplete', async (t) => {
  const text = 'var a: array [0..9999] of 0..255 var n: 0..99999 action A << n :in 0..99999 >>';
  assert.equal((await check(t, text)).code, 3);
});

test('a counterexample under a quantifier over millions is confirmed', async (t) => {
  assert.equal((await check(t, 'var n: 0..10000000 := 10000000 invariant I: forall i in 0..n: i < 5')).code, 1);
});

test('a step too long for the interpreter is incomplete, and does not fill the heap', async (t) => {
  const text = 'var n: 0..10000000 action A << for i in 1..10000000 do n := i od >> invariant I: n = 0';
  const { code, report } = await check(t, text);
  assert.equal(code, 3);
  assert.match(report.properties[0].reason, /cannot be confirmed: a step makes over/);
});

const KILLER = `const threads = require('node:worker_threads');
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args);
    this.once(process.env.KILL_ON, () => this.terminate());
  }
};`;

const LARGE = `const N = 255
var a, b, c: 0..N
action A << a := (a + 1) mod N >> action B << b := (b + 1) mod N >> action C << c := (c + 1) mod N >>
scenario First scenario Second scenario Third`;

for (const command of [
  ['check', '--no-reduce'],
  ['test', '--no-reduce'],
  ['sweep', '-D', 'N=253..255'],
]) {
  test(`gcl ${command[0]} gives no verdict if a thread dies`, async (t) => {
    const cwd = folderWith(t, { 'spec.gcl': LARGE, 'killer.cjs': KILLER });
    for (const moment of command[0] === 'check' ? ['online', 'message'] : ['online']) {
      const env = { NODE_OPTIONS: '--require ./killer.cjs', KILL_ON: moment };
      const { code, stderr } = await runGcl([...command, 'spec.gcl', '--workers', '2'], { cwd, env });
      assert.equal(code, 70, moment);
      assert.match(stderr, /there is no verdict/);
    }
  });
}
