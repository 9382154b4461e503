import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { List } from 'immutable';
import { inductSpec } from '../../src/check/induct/induct.js';
import { Judge } from '../../src/check/judge.js';
import { movesFrom } from '../../src/check/moves.js';
import { orErrorResult } from '../../src/check/result.js';
import type { State } from '../../src/core/evaluate.js';
import { cardinality } from '../../src/core/type.js';
import { valuesOf } from '../../src/core/value.js';
import { initialOutcomes } from '../../src/interpreter/steps.js';
import type { Relation } from '../../src/ir/relation.js';
import { load, runs, smallSpecs } from './specs.js';

const MOST_STATES = 400;

/** With scopes, unused slots or unreachable code, not every combination of values is a state. */
function isPlain({ agents }: Relation): boolean {
  return agents.every((agent) => agent.kind === 'action');
}

/** The definition, by brute force in the interpreter. */
function byDefinition(relation: Relation): { failing: Set<string>; states: number } {
  const judge = new Judge(
    relation,
    relation.properties.filter(({ kind }) => kind === 'invariant' || kind === 'assertion'),
  );
  const all = relation.variables.reduce<State[]>(
    (states, { type }) => states.flatMap((state) => valuesOf(type).map((value) => state.push(value))),
    [List()],
  );
  const assumed = all.filter((state) => judge.admits(state) && judge.state(state).length === 0);
  const findings = [
    ...initialOutcomes(relation, judge.checked).flatMap((outcome) => [
      ...judge.start(outcome),
      ...(outcome.kind === 'step' ? judge.state(outcome.state) : []),
    ]),
    ...assumed.flatMap((state) =>
      [...movesFrom(relation, state, judge.checked)].flatMap((move) => [
        ...judge.step(state, move),
        ...(move.outcome.kind === 'step' ? judge.state(move.outcome.state) : []),
      ]),
    ),
  ];
  const failing = new Set(findings.map(({ subject }) => (subject === 'runtime' ? subject : subject.name)));
  return { failing, states: assumed.length };
}

test('induction agrees with its definition, and does not depend on dead variables', async () => {
  const seen = { holds: 0, violated: 0, defined: 0 };
  await fc.assert(
    fc.asyncProperty(smallSpecs, async (text) => {
      const spec = load(text);
      const run = (reduce: boolean) => orErrorResult(() => inductSpec(spec, { all: true, maxStates: 20_000, reduce }));
      const size = spec.relation.variables.reduce((product, { type }) => product * cardinality(type), 1);
      if (size > 1e6) return;
      const plain = await run(false);
      if (plain.result === 'error' || plain.stopped) return;
      const failing = ({ properties }: typeof plain) =>
        new Set(properties.filter(({ trace }) => trace).map(({ name }) => name));
      assert.deepEqual(failing(await run(true)), failing(plain));
      seen[plain.result === 'holds' ? 'holds' : 'violated']++;
      if (size > MOST_STATES || !isPlain(spec.relation)) return;
      assert.deepEqual({ failing: failing(plain), states: plain.states }, byDefinition(spec.relation));
      seen.defined++;
    }),
    runs(150),
  );
  assert(
    Object.values(seen).every((count) => count >= 5),
    JSON.stringify(seen),
  );
});
