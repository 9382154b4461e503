import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { movesFrom } from '../../src/check/moves.js';
import { compile } from '../../src/codegen/compile.js';
import { cardinality, partsOf, type Type } from '../../src/core/type.js';
import { initialOutcomes } from '../../src/interpreter/steps.js';
import { conditionsOf, expressionsOf, partsIn, statementsIn, stepsOf } from '../../src/ir/analysis/walk.js';
import type { Relation } from '../../src/ir/relation.js';
import { load, wideSpecs } from './specs.js';

// With this seed, the differential test takes the first of these.
const texts = fc.sample(wideSpecs, { seed: 1, numRuns: 150 });
const relations = texts.map((text) => load(text).relation);
const statements = relations.flatMap(({ agents }) => agents.flatMap(stepsOf).flatMap(statementsIn));
const conditions = relations.flatMap(({ properties }) => properties.flatMap(conditionsOf));
const parts = partsIn([...statements.flatMap(expressionsOf), ...conditions]);

function assertCovers(found: Iterable<string>, wanted: string): void {
  const seen = new Set(found);
  assert.deepEqual(
    wanted.split(/\s+/).filter((name) => !seen.has(name)),
    [],
  );
}

test('every kind of expression, operator, statement and property occurs', () => {
  assertCovers(
    parts.map(({ kind }) => kind),
    'constant variable local index field if quantifier comprehension reach all literal tabulate call primed moved',
  );
  assertCovers(
    parts.flatMap((part) => ('operator' in part ? [part.operator] : [])),
    `not negate abs size head tail least greatest unwrap and or implies + - * div mod < <= > >= union inter minus
     = != min max in subseteq .. ++ forall exists count sum`,
  );
  assertCovers(
    statements.map(({ kind }) => kind),
    'assign let choose await assert if loop for scope exit rest',
  );
  assertCovers(
    relations.flatMap(({ properties }) => properties.map(({ kind }) => kind)),
    'invariant step reachable assertion deadlock property bounded',
  );
});

test('every form of the text occurs', () => {
  const forms = [
    /^const \w+: /m,
    /^assume /m,
    /^init /m,
    /^final /m,
    /^constraint /m,
    /^scenario /m,
    /:= any/,
    /^var .* :in /m,
    /def (\w+)\(.*\1\(/,
    /^ +def /m,
    /^ +procedure /m,
    /procedure \w+\(var /,
    /goto l/,
    /goto \d/,
    /return/,
    /^strong fair process/m,
    /^fair action/m,
    /^process \w+\[/m,
    /action \w+\(.*,/,
    / when /,
    /fair (<<|⟨)/,
    /do (<<|⟨)/,
    /if (<<|⟨)/,
    /else (->|→)/,
    /\{ Holds\d+:/,
    /choose .* where /,
    /\w, \w+ := /,
    /\[\w+, \w+\] of/,
    /@\w+\.\.\w/,
    /@\{/,
    /@run/,
    /@done/,
    /P\d+\[\w+\]\.v/,
    /Watcher/,
    / until /,
    /~>/,
    /<=>/,
    /notin/,
    /<= \w+ < /,
    /∀/,
    /▯/,
    /\/\/ /,
    /\/\* /,
    /9007199254740991/,
  ];
  assert.deepEqual(
    forms.filter((form) => !texts.some((text) => form.test(text))),
    [],
  );
});

test('variables hold every type inside every other', () => {
  const nestings = (type: Type): string[] =>
    partsOf(type).flatMap((part, i) => [
      `${type.kind === 'array' && i === 0 ? 'index' : type.kind}:${part.kind}`,
      ...nestings(part),
    ]);
  const outer = ['array', 'index', 'set', 'seq', 'record', 'optional'];
  const inner = ['bool', 'range', 'enum', 'symmetric', 'array', 'set', 'seq', 'record', 'optional'];
  const pairs = outer.flatMap((a) => inner.map((b) => `${a}:${b}`)).filter((pair) => pair !== 'optional:optional');
  assertCovers(
    relations.flatMap(({ variables }) => variables.flatMap(({ type }) => nestings(type))),
    pairs.join(' '),
  );
});

test('states and sets are of every width', () => {
  const widths = relations.slice(0, 25).map((relation) => compile(relation, { properties: [] }).image.bits);
  assert(
    widths.some((bits) => bits <= 64) &&
      widths.some((bits) => bits > 64 && bits <= 256) &&
      widths.some((bits) => bits > 256),
  );
  const universes = parts.flatMap(({ type }) => (type.kind === 'set' ? [cardinality(type.element)] : []));
  assert(universes.some((size) => size > 64 && size < 256) && universes.some((size) => size > 2 ** 20));
});

test('some specs have run-time errors at once, but most do not', () => {
  const fails = (relation: Relation) => {
    const outcomes = initialOutcomes(relation);
    const steps = outcomes
      .slice(0, 2)
      .flatMap(({ state }) => [...movesFrom(relation, state)].map(({ outcome }) => outcome));
    return [...outcomes, ...steps].some(({ kind }) => kind === 'error');
  };
  const failing = relations.filter(fails).length;
  assert(failing >= 3 && failing < relations.length / 4, `${failing} specs fail`);
});
