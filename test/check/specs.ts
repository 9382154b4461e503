import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const spec = (text) => ({ path: 'spec.gcl', text });

/** Both read 0, and then both write 1: four steps. */
export const LOST_UPDATE = `var x: 0..2
var finished: array [0..1] of bool

fair process Adder[p in 0..1]
  var seen: 0..2
begin
  ⟨ seen := x ⟩;
  ⟨ x := seen + 1; finished[p] := true ⟩
end

invariant NoLostUpdate: (forall p in 0..1: finished[p]) => x = 2
property Ends: eventually forall p in 0..1: Adder[p]@done
`;

/** Counts from 0 to N and stops: N + 1 states, of which the one with x = k is k steps away. */
export const COUNTER = `const N = 5
var x: 0..N
fair action Up when x < N << x := x + 1 >>
final x = N
`;

/** Far more states than any test has time for. */
export const ENDLESS = `var a, b, c: 0..100000
action A when a < 100000 << a := a + 1 >>
action B when b < 100000 << b := b + 1 >>
action C when c < 100000 << c := c + 1 >>
invariant Small: a + b + c < 300000
property Grows: eventually a > 0
`;

export const verdicts = (report) => Object.fromEntries(report.properties.map(({ name, result }) => [name, result]));

export const codes = (report) => report.diagnostics.map(({ code }) => code);

export function property(report, name) {
  const found = report.properties.find((each) => each.name === name);
  assert.ok(found, `no ${name} in ${JSON.stringify(report)}`);
  return found;
}

/** A folder with these files in it, which is removed after the test. */
export function folderWith(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'gcl test '));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
