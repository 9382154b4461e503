import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSpec } from '../../src/check/check.js';
import { loadSpec, openSpec } from '../../src/check/open.js';
import { showDiagnostics } from '../../src/report/diagnostics.js';
import { PLAIN } from '../../src/report/style.js';
import { terminalReport } from '../../src/report/terminal.js';
import { COUNTER, spec } from '../check/specs.js';

async function told(source, options = {}) {
  const result = await checkSpec(openSpec(typeof source === 'string' ? spec(source) : source), options);
  return terminalReport(result, { style: PLAIN, width: 120 }, options);
}

test('a step says who moved, on which line, what it chose, and only what changed', async () => {
  const text = await told(`type Cell = record full, seen: bool end
var grid: array [0..1, 0..2] of Cell
process Filler[p in 1..1] var last: 0..2 begin
  << choose c in {2}; grid[p, c].full, last := true, c >>
end
invariant Empty: forall r in 0..1, c in 0..2: not grid[r, c].full`);
  assert.match(text, /1 {2}Filler\[1\] {2}4 │ << choose c in \{2\};/);
  assert.match(text, /│ +chose c = 2 {3}grid\[1, 2\]\.full: false → true {3}last: 0 → 2\n/);
  assert.match(text, /Empty is false in the last state, for r = 1, c = 2\n +spec\.gcl:6:18/);
  assert.match(text, /grid\[r, c\]\.full +is true/);
});

test('alternatives on one line, and the exit of a loop, are told apart', async () => {
  const text = await told(`var x: 0..1
process P begin
  if << x = 1 >> -> skip [] else -> skip fi;
  do << x = 1 >> -> skip od
end
invariant Busy: not P@done`);
  assert.match(text, /took "else"[^]*left the loop/);
});

test('a step quotes the alternative that it took, also in a procedure that may return', async () => {
  const text = await told(`var x: 0..2
procedure raise() begin
  if << x = 2 >> -> return
  [] << x < 2 -> x := x + 1 >>
  fi
end
process P begin do true -> raise() od end
invariant Low: x = 0`);
  assert.match(text, /1 {2}P {2}4 │ \[\] << x < 2/);
});

test('of several brackets on a line, a step quotes its own', async () => {
  const text = await told(`var x: 0..3
process P begin
  << x := 1 >>; two: << x := 2 >>; << x := 3 >>
end
invariant Low: x < 3`);
  assert.deepEqual(text.match(/(?<=P {2}3 │ ).*/g), ['<< x := 1 >>; …', '… two: << x := 2 >>; …', '… << x := 3 >>']);
});

test('an action is told by its body, wherever that stands', async () => {
  const text = await told('var x: bool\naction Set\n  when not x\n  << x := true >>\ninvariant Unset: not x');
  assert.match(text, /1 {2}Set {2}4 │ << x := true >>\n/);
});

test('a long set is told by what it gains and loses, and a short one in full', async () => {
  const text = await told(`var long: set of 10..30 := 10..20
var short: set of 0..1
action Slide << long, short := (long union {21}) minus {10}, {1} >>
invariant Still: short = {}`);
  assert.match(text, /long gains \{21\}, loses \{10\} {3}short: \{\} → \{1\}\n/);
});

test('a loop is marked, with the step that closes it', async () => {
  const text = await told(
    'var x: 0..2  fair action Next << x := if x = 2 then 1 else x + 1 >>  property Rests: eventually always x = 2',
  );
  assert.match(
    text,
    /1 {2}Next[^]*╭─ the loop begins\n {2}│ 2 {2}Next[^]*│ 3 {2}Next[^]*x: 2 → 1\n {2}╰─ and again from step 2/,
  );
});

test('a deadlock says where each process is stuck', async () => {
  const text = await told('var x: bool\nprocess P begin\n  await x\nend\nprocess Q begin skip end');
  assert.match(text, /P is blocked on line 3: await x\n +Q is done\./);
});

test('a witness is told only on request', async () => {
  const text = `${COUNTER} reachable Two: x = 2`;
  assert.doesNotMatch(await told(text), /Initial state/);
  assert.match(await told(text, { witness: true }), /Two is met after 2 steps[^]*x: 1 → 2/);
});

test('a failed refinement says what the abstract spec would have allowed', async () => {
  const concrete = spec(
    'var y: 0..4  action Jump when y < 3 << y := y + 2 >>  refines Counts: "counter.gcl" with x = y',
  );
  const result = await checkSpec(openSpec(concrete, { read: () => COUNTER }));
  const text = terminalReport(result, { style: PLAIN, width: 120 });
  assert.match(text, /Counts is violated after 1 step[^]*x := 2[^]*Up: x := 1/);
});

test('control characters in a spec or its name do not reach the terminal', async () => {
  const nasty = '\x1b]0;title\x07\x9b2J\u202e';
  const path = `a${nasty}.gcl`;
  const story = await told({ path, text: `var x: bool action A << x := true >> /* ${nasty} */ invariant I: not x` });
  const error = showDiagnostics(loadSpec({ path, text: `/* ${nasty} */ var x: nope` }).diagnostics, PLAIN);
  for (const text of [story, error]) {
    assert.match(text, /␛\]0;title␇/);
    assert.doesNotMatch(text.replaceAll('\n', ''), /[\p{Cc}\u202e]/u);
  }
});

test('the caret stands under the fault, after tabs and wide characters, and a long line is cut', () => {
  const lines = (text) => showDiagnostics(loadSpec(spec(text)).diagnostics, PLAIN).split('\n');
  assert.deepEqual(lines('\tvar 数: nope').slice(1, 4), [
    '  spec.gcl:1:9',
    '  1 │  var 数: nope',
    '    │          ^^^^',
  ]);
  const [, , excerpt, carets] = lines(`/*${'-'.repeat(5000)}*/ var x: nope /*${'-'.repeat(5000)}*/`);
  assert.ok(excerpt.length < 250);
  assert.equal(carets.indexOf('^'), excerpt.indexOf('nope'));
});
