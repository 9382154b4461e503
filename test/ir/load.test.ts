import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { environmentOf, evaluate } from '../../src/core/evaluate.js';
import { initialOutcomes } from '../../src/interpreter/steps.js';
import { loadRelation } from '../../src/ir/load.js';
import type { Process } from '../../src/ir/relation.js';
import { contains } from '../../src/ir/statement.js';
import { folderWith } from '../check/specs.js';
import { codesOf, load, relationOf } from '../semantics/support.js';
import { assertWellFormed } from './well-formed.js';

const SIZED =
  'const SIZE = 1 const TWICE = 2 * SIZE scenario Large with SIZE = 5 expect deadlock violated after 0 steps';
const valuesOf = (...args: Parameters<typeof load>) => load(...args).constants.map(({ value }) => value);
const processOf = (text: string) => relationOf(text).agents[0] as Process;

test('a constant from the command line beats the scenario, which beats the file', () => {
  assert.deepEqual(valuesOf(SIZED), [1, 2]);
  assert.deepEqual(valuesOf(SIZED, { scenario: 'Large' }), [5, 10]);
  assert.deepEqual(valuesOf(SIZED, { scenario: 'Large', constants: { SIZE: '3 + 4' } }), [7, 14]);
});

test('a wrong constant or scenario is an error', () => {
  const [unknown] = load(SIZED, { constants: { size: '2' } }).diagnostics;
  assert.deepEqual([unknown.code, unknown.suggestion], ['unknown-constant', 'did you mean SIZE?']);
  assert.deepEqual(codesOf(SIZED, { scenario: 'Larg' }), ['unknown-scenario']);
  assert.deepEqual(codesOf(SIZED, { constants: { SIZE: 'true' } }), ['type-mismatch']);
  assert.deepEqual(codesOf(SIZED, { constants: { SIZE: 'none' } }), ['type-mismatch']);
  assert.deepEqual(codesOf(SIZED, { constants: { SIZE: '1 +' } }), ['unexpected-token']);
  assert.deepEqual(codesOf(SIZED, { constants: { SIZE: 'TWICE' } }), ['cyclic-definition']);
});

test('scenarios are listed even where the spec has errors', () => {
  const [{ name, constants, expectations }] = load(`${SIZED} assume false`).scenarios;
  assert.deepEqual([name, [...constants]], ['Large', [['SIZE', '5']]]);
  assert.deepEqual({ ...expectations[0], span: 0 }, { kind: 'violated', property: 'deadlock', steps: 0, span: 0 });
});

test('sources lists the file and then what it imports or refines', () => {
  const files = { 'a.gcl': 'import "b.gcl"', 'b.gcl': '', 'c.gcl': '' };
  const { sources } = load('import "a.gcl" refines R: "c.gcl"', { files });
  assert.deepEqual(
    sources.map(({ path }) => path),
    ['spec.gcl', 'a.gcl', 'b.gcl', 'c.gcl'],
  );
});

test('further expressions see what an invariant sees, and their errors do not linger', () => {
  const loaded = load('def twice(n: int) = 2 * n process P[p in 1..2] var v: 0..2 := p begin here: skip end');
  assert.deepEqual(
    loaded.expression('P[1]@there').diagnostics.map(({ code }) => code),
    ['unknown-label'],
  );
  const { expr, diagnostics } = loaded.expression('if P[1]@here then twice(P[2].v) else 0');
  assert.deepEqual(diagnostics, []);
  assert.equal(evaluate(expr!, environmentOf(initialOutcomes(loaded.relation!)[0].state)), 4);
});

test('properties come in source order, then the built-in ones', () => {
  const { properties } = relationOf('step A: true process P begin assert true; { B: true } end reachable C: true');
  assert.deepEqual(
    properties.map(({ name }) => name),
    ['A', 'B', 'C', 'assertions', 'deadlock'],
  );
});

test('a point has the shortest name that tells it from the others', () => {
  const { points } = processOf(`procedure twice() begin a: skip end
    procedure once() begin b: skip; << skip >> end
    process P begin
      twice();
      twice(); b: once(); << skip >>; << skip >>
    end`);
  assert.deepEqual(
    points.map(({ name }) => name),
    ['a (from line 4)', 'a (from line 5)', 'b (line 5)', 'once.b', 'once line 2', 'line 5:27', 'line 5:39', 'done'],
  );
});

test('a loop is left only where a step can come round without resting', () => {
  const loops = (body: string) =>
    processOf(`process P var i: 0..3 begin << skip >>; do i < 3 -> ${body} od end`).points.some(
      ({ step }) => step && contains(step, ({ kind }) => kind === 'loop'),
    );
  assert.equal(loops('i := i + 1'), true);
  assert.equal(loops('<< i := i + 1 >>'), false);
  assert.equal(loops('if true -> << i := i + 1 >> [] else -> skip fi'), false);
});

test('only the variables of a procedure that rests are state', () => {
  const { variables, scratch } = relationOf(`
    procedure quick(n: bool) var v: bool begin v := n end
    procedure slow(n: bool) begin quick(n); << skip >> end
    process P begin slow(true) end`);
  assert.deepEqual(
    [variables, scratch].map((list) => list.map(({ name }) => name)),
    [['P.pc', 'P.slow.n'], ['quick.v']],
  );
});

test('an atom that recurs in a formula is one object', () => {
  const [property] = relationOf('var x: bool property P: forall i in 0..1: eventually x').properties;
  assert.ok(property.kind === 'property');
  const atoms = property.instances.map(
    ({ formula }) => 'operand' in formula && 'atom' in formula.operand && formula.operand.atom,
  );
  assert.ok(atoms.length === 2 && atoms[0] && atoms[0] === atoms[1]);
});

test('an import finds its file, once, however the accents and spaces of the name are encoded', (t) => {
  const path = join(folderWith(t, { 'le caf\u00e9.gcl': 'var x: bool' }), 'spec.gcl');
  const text = 'import "le cafe\u0301.gcl" import "le\u00a0caf\u00e9.gcl" invariant I: x';
  assert.deepEqual(loadRelation({ path, text }).diagnostics, []);
});

test('an import that is too large is refused unread', (t) => {
  const path = join(folderWith(t, { 'large.gcl': ' '.repeat(2 ** 21 + 1) }), 'spec.gcl');
  assert.match(loadRelation({ path, text: 'import "large.gcl"' }).diagnostics[0].message, /larger than 2 MiB/);
});

test('lists that each show another level to be an array have one type', () => {
  const value = '[[[true, false] for i in 0..1], [[true, false], [false for j in 0..1]]]';
  assert.deepEqual(codesOf(`var q: seq [2] of array [0..1, 0..1] of bool := ${value}`), []);
});

test('nothing follows a start that never ends', () => {
  assertWellFormed(relationOf('process P begin do true -> skip od end process Q var b: bool := any begin skip end'));
});
