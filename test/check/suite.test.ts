import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sweep, test as runScenarios } from '../../src/check/index.js';
import { codes, COUNTER, ENDLESS, folderWith, spec, verdicts } from './specs.js';

const PROPERTIES = `${COUNTER}
invariant Low: x < 3
bounded Soon by P: x = 0 ~> true
process P begin << skip >> end
`;

const results = (report) => Object.fromEntries(report.scenarios.map(({ name, result }) => [name, result]));

test('each kind of expectation passes when met and fails when not, on any number of threads', async (t) => {
  const met = {
    All: 'with N = 2',
    Count: 'with N = 2 expect 6 states',
    Named: 'expect Low violated, deadlock holds, 12 states',
    Steps: 'expect Low violated after 3 steps',
    Bound: 'expect Soon holds within 0',
    NoAssertions: 'expect assertions holds, runtime holds',
  };
  const missed = {
    NotAll: '',
    NotCount: 'with N = 2 expect 7 states',
    CountAlone: 'expect 12 states',
    NotHolds: 'expect Low holds',
    NotViolated: 'with N = 2 expect Low violated',
    NotSteps: 'expect Low violated after 2 steps',
    NotBound: 'expect Soon holds within 1',
    NotIncomplete: 'expect Low incomplete',
  };
  const file = (scenarios) =>
    PROPERTIES +
    Object.entries(scenarios)
      .map(([name, rest]) => `scenario ${name} ${rest}\n`)
      .join('');
  const folder = folderWith(t, { 'a.gcl': file(met), 'deeper/b.gcl': file(missed), 'notes.txt': '?' });
  const expected = [
    ...Object.keys(met).map((name) => [name, 'holds']),
    ...Object.keys(missed).map((name) => [name, 'violated']),
  ];
  for (const workers of [1, 2]) {
    const report = await runScenarios([folder], { workers });
    assert.deepEqual(Object.entries(results(report)), expected);
    assert.equal(report.result, 'violated');
  }
});

test('a scenario that expects only violations ends when they are found', async (t) => {
  const folder = folderWith(t, {
    'a.gcl': `${ENDLESS} invariant A: a < 3  invariant B: b < 5  scenario S expect A violated, B violated`,
  });
  assert.equal((await runScenarios([folder], { timeout: 20 })).scenarios[0].states < 1000, true);
});

test('a run-time error fails a scenario that does not expect it', async (t) => {
  const text = `var x: 0..1  action Up << x := x + 1 >>  invariant Zero: x = 0
    scenario Surprised expect Zero violated, deadlock incomplete
    scenario Warned expect runtime violated after 2 steps`;
  assert.deepEqual(results(await runScenarios([folderWith(t, { 'a.gcl': text })])), {
    Surprised: 'violated',
    Warned: 'holds',
  });
});

test('the want of fairness is pointed out only where a scenario is not met', async (t) => {
  const text = `var lit: bool  process Switch begin << lit := true >> end  property Lights: eventually lit
    scenario Surprised expect Lights holds
    scenario Warned expect Lights violated`;
  const { scenarios } = await runScenarios([folderWith(t, { 'a.gcl': text })]);
  assert.deepEqual(
    scenarios.map(({ diagnostics }) => diagnostics.map(({ code }) => code)),
    [['no-fairness'], []],
  );
});

test('a limit makes a scenario undecided, never passed', async (t) => {
  const folder = folderWith(t, {
    'a.gcl': `${ENDLESS} scenario A expect Small holds  scenario B expect 100 states, Small incomplete`,
  });
  const report = await runScenarios([folder], { maxStates: 100 });
  assert.equal(results(report).A, 'incomplete');
  assert.notEqual(results(report).B, 'holds');
});

test('a broken file is an error, and the others still run', async (t) => {
  const report = await runScenarios([
    folderWith(t, { 'a.gcl': 'var x: nope scenario A scenario B', 'b.gcl': `${COUNTER} scenario Fine` }),
  ]);
  assert.deepEqual([report.result, results(report), report.diagnostics.length], ['error', { Fine: 'holds' }, 1]);
});

test('finding no scenario is an error', async (t) => {
  assert.deepEqual(codes(await runScenarios([folderWith(t, { 'a.gcl': COUNTER })])), ['no-scenario']);
});

test('a sweep goes smallest first and says where a property first fails', async () => {
  const text = `${COUNTER} const M = 1  assume M <= N  invariant Low: x + M < 5`;
  const report = await sweep(spec(text), { N: [1, 2, 3], M: [1, 2] });
  assert.deepEqual(
    report.rows.map((row) => [row.constants.N + row.constants.M, verdicts(row).Low ?? 'skipped']),
    [
      ['11', 'holds'],
      ['12', 'skipped'],
      ['21', 'holds'],
      ['22', 'holds'],
      ['31', 'holds'],
      ['32', 'violated'],
    ],
  );
  assert.deepEqual(
    [report.result, report.firstFailures],
    ['violated', [{ name: 'Low', constants: { N: '3', M: '2' } }]],
  );
});

test('a sweep with nothing to check is an error', async () => {
  assert.equal((await sweep(spec(COUNTER), { Typo: [1, 2] })).result, 'error');
  assert.equal((await sweep(spec(`${COUNTER} assume N > 4`), { N: [1, 2] })).result, 'error');
  assert.equal((await sweep(spec(COUNTER), { N: [] })).result, 'error');
  assert.equal((await sweep(spec(COUNTER), { N: [1] }, { only: ['Typo'] })).result, 'error');
});
