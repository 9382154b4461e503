// Mutations of the bundled specs and of their traces. FUZZ_RUNS and FUZZ_SEED make a longer run, or another.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { Set } from 'immutable';
import { check, replay, simulate } from '../../src/check/index.js';
import { hasErrors } from '../../src/core/diagnostic.js';
import { LimitExceeded } from '../../src/core/limits.js';
import { cardinality } from '../../src/core/type.js';
import { conforms } from '../../src/core/value.js';
import { initialOutcomes, outcomesOf } from '../../src/interpreter/steps.js';
import { loadRelation } from '../../src/ir/load.js';
import type { Relation } from '../../src/ir/relation.js';
import { showDiagnostics } from '../../src/report/diagnostics.js';
import { styleFor } from '../../src/report/style.js';
import { parse } from '../../src/syntax/parse.js';
import { assertWellFormed } from '../ir/well-formed.js';
import { bundledSpecs, mutationsOf } from '../syntax/support.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const specs = ['../cases', '../../specs'].flatMap((name) => {
  const folder = fileURLToPath(new URL(name, import.meta.url));
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.gcl'))
    .sort()
    .map((file) => ({ path: join(folder, file), text: readFileSync(join(folder, file), 'utf8') }));
});

interface Node {
  kind?: string;
  span: { start: number; end: number };
}

/** Every node of a syntax tree, by the role in which it can stand in for another. */
function nodesOf(value: unknown, role = '', found = new Map<string, Node[]>()) {
  if (typeof value !== 'object' || value === null) return found;
  const node = value as Node;
  if ('span' in node) found.set(role, [...(found.get(role) ?? []), node]);
  for (const [key, child] of Object.entries(value)) {
    if (key === 'span' || key === 'comments' || key === 'source') continue;
    nodesOf(child, Array.isArray(value) ? role : roleOf(key, node), found);
  }
  return found;
}

function roleOf(key: string, parent: Node) {
  if (['items', 'statement'].includes(key)) return 'statement';
  if (['name', 'names', 'callee', 'label', 'labels'].includes(key)) return 'name';
  if (['type', 'element'].includes(key) || (key === 'indices' && parent.kind === 'array')) return 'type';
  return ['declarations', 'alternatives', 'binders', 'parameters', 'places'].includes(key) ? key : 'expression';
}

const STRANGERS: Record<string, string[]> = {
  expression: ['none', '{}', '[]', '0', '-1', 'true', '{none}', '[[]]', 'int', '9007199254740991', '"s"'],
  statement: ['skip', 'return', '<< skip >>', 'await false', '{ true }', 'here: skip', 'goto here'],
  type: ['int', 'bool?', '1..0', 'set of bool', 'seq [0] of bool', 'array [bool] of 0..1'],
};

const WRAPPERS: Record<string, string[]> = {
  expression: ["(#)'", '{#}', '[#]', 'if true then # else none', 'head([#])', '(forall i in {#}: true)'],
  statement: ['<< # >>', 'for i in {1, 3} do # od', 'do false -> # od', 'if true -> # fi', 'do true -> # od'],
  type: ['(#)?', 'set of #', 'array [bool] of #'],
};

/** Replaces one node by another of the same role, by a stranger, or by itself inside something. */
function mutate(path: string, text: string, [a, b, c]: number[]) {
  const roles = [...nodesOf(parse({ path, text }).tree.declarations, 'declarations')];
  const all = roles.flatMap(([role, nodes]) => nodes.map((node) => ({ role, nodes, node })));
  if (all.length === 0) return text;
  const { role, nodes, node } = all[a % all.length];
  const textOf = ({ span }: Node) => text.slice(span.start, span.end);
  const pools = [nodes.map(textOf), STRANGERS[role], WRAPPERS[role]?.map((it) => it.replace('#', () => textOf(node)))];
  const pool = pools[b % pools.length] ?? pools[0];
  return text.slice(0, node.span.start) + pool[c % pool.length] + text.slice(node.span.end);
}

/** Takes a few steps, each of which must give a state of the declared types. */
function assertRuns(relation: Relation) {
  if (relation.variables.reduce((product, { type }) => product * cardinality(type), 1) > 1e6) return;
  const steps = (outcomes: ReturnType<typeof outcomesOf>) => outcomes.filter(({ kind }) => kind === 'step');
  let states = Set(steps(initialOutcomes(relation)).map(({ state }) => state)).take(2);
  for (let depth = 0; depth < 4; depth++) {
    for (const state of states) relation.variables.forEach(({ id, type }) => assert.ok(conforms(state.get(id)!, type)));
    const next = states.toArray().flatMap((state) => relation.movers.flatMap((it) => outcomesOf(relation, state, it)));
    states = Set(steps(next).map(({ state }) => state)).take(2);
  }
}

const dice = fc.array(fc.array(fc.noBias(fc.nat()), { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 3 });
/** Most of these still parse, so that the checker and the lowering are what they exercise. */
const mutants = fc.tuple(fc.noBias(fc.constantFrom(...specs)), dice).map(([{ path, text }, rolls]) => ({
  path,
  text: rolls.reduce((mutant, roll) => mutate(path, mutant, roll), text),
}));

/** The relation of a spec that loads. One that does not must say where it is wrong. */
function loaded(source: { path: string; text: string }) {
  const { relation, diagnostics } = loadRelation(source);
  assert.equal(relation === undefined, hasErrors(diagnostics));
  for (const { span } of diagnostics) assert.ok(span && span.start <= span.end && span.end <= span.source.text.length);
  showDiagnostics(diagnostics, styleFor('stderr'));
  if (relation) assertWellFormed(relation);
  return relation;
}

const runs = (share: number) => ({ seed: SEED, numRuns: Math.ceil(RUNS * share), endOnFailure: true });

test('a mutated spec gives either errors or a well-formed relation', () => {
  let lowered = 0;
  const property = fc.property(mutants, (source) => {
    const relation = loaded(source);
    if (!relation) return;
    lowered++;
    try {
      assertRuns(relation);
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
    }
  });
  fc.assert(property, runs(1));
  assert.ok(lowered > RUNS / 20, `only ${lowered} mutants reached the lowering`);
});

test('so does a spec whose text is damaged', () => {
  const damaged = fc
    .noBias(fc.constantFrom(...bundledSpecs()))
    .chain(({ path, text }) => fc.noBias(mutationsOf([text])).map((mutant) => ({ path, text: mutant })));
  fc.assert(
    fc.property(damaged, (source) => void loaded(source)),
    runs(0.2),
  );
});

test('a mutated spec that loads can be compiled and searched', async () => {
  const property = fc.asyncProperty(mutants, async (source) => {
    const { result, diagnostics } = await check(source, { workers: 1, maxStates: 200, all: true });
    assert.equal(
      result === 'error',
      diagnostics.some(({ severity }) => severity === 'error'),
    );
  });
  await fc.assert(property, runs(0.2));
});

test('a damaged trace of a bundled spec gives a placed message or a verdict', async () => {
  const { path, text } = specs.find((spec) => spec.path.endsWith(join('specs', 'ben-ari.gcl')));
  const spec = { path, text: `${text} invariant Idle: forall n in Node: not black[n]` };
  const { properties } = await simulate(spec, { only: ['Idle'], seed: 1, workers: 1 });
  const trace = JSON.stringify(properties[0].trace);
  assert.equal((await replay(spec, { path: 'trace.json', text: trace })).result, 'violated');
  const property = fc.asyncProperty(fc.noBias(mutationsOf([trace])), async (damaged) => {
    const { result, diagnostics } = await replay(spec, { path: 'trace.json', text: damaged });
    if (result === 'error') assert.ok(diagnostics[0].line);
  });
  await fc.assert(property, runs(0.05));
});
