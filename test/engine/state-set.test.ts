import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { asInterruption } from '../../src/engine/failure.js';
import { Scratch } from '../../src/engine/kernels/geometry.js';
import { compileSetKernel } from '../../src/engine/kernels/set-kernel.js';
import { Arenas } from '../../src/engine/shares/arena.js';
import { StateSet } from '../../src/engine/shares/state-set.js';
import { matchOneByOne } from '../../src/wasm/lanes.js';
import { range, statesOf, valuesOf } from './states.js';

function numbersOf(set: StateSet, method: 'add' | 'find', values: number[], word?: number) {
  const numbers = new Int32Array(values.length);
  set[method](statesOf(values, set.words, word), values.length, numbers);
  return [...numbers];
}

function contents(set: StateSet) {
  const values: number[] = [];
  set.scan(0, set.count, (states) => values.push(...valuesOf(states, set.words)));
  return values;
}

for (const [name, arenas] of [
  ['with vector instructions', new Arenas()],
  ['without them', new Arenas(undefined, (geometry) => compileSetKernel(geometry, matchOneByOne))],
] as const) {
  test(`a set numbers states as a Map does, ${name}`, () => {
    const batches = fc.array(fc.array(fc.integer({ min: -1500, max: 1500 }), { maxLength: 1200, size: 'max' }));
    const property = fc.property(fc.constantFrom(2, 4, 10, 40, 600), fc.nat(), batches, (words, place, batches) => {
      const [set, known, word] = [new StateSet(words, arenas), new Map<number, number>(), place % words];
      for (const values of batches) {
        assert.deepEqual(
          numbersOf(set, 'find', values, word),
          values.map((value) => known.get(value) ?? -1),
        );
        for (const value of values) if (!known.has(value)) known.set(value, known.size);
        assert.deepEqual(
          numbersOf(set, 'add', values, word),
          values.map((value) => known.get(value)),
        );
      }
      assert.equal(set.count, known.size);
      set.clear();
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });
}

test('a set tells which states were new, and takes at most twice their room when it grows ahead', () => {
  const batches = fc.array(fc.array(fc.integer({ min: -3000, max: 3000 }), { maxLength: 1500, size: 'max' }));
  const property = fc.property(fc.constantFrom(2, 10, 600), batches, (words, batches) => {
    const [exact, ahead] = [new StateSet(words), new StateSet(words)];
    ahead.growsAhead = true;
    const known = new Set<number>();
    for (const values of batches) {
      const expected = values.map((value) => Number(known.size < known.add(value).size));
      for (const set of [exact, ahead]) {
        const wasNew = new Uint8Array(values.length).fill(7);
        set.add(statesOf(values, words), values.length, undefined, wasNew);
        assert.deepEqual([...wasNew], expected);
      }
      assert.ok(exact.bytes <= ahead.bytes && ahead.bytes <= 2 * exact.bytes);
    }
    assert.deepEqual(contents(ahead), [...known]);
    for (const set of [exact, ahead]) set.clear();
  });
  fc.assert(property, { seed: 6, numRuns: 30 });
});

test('states whose tags are equal stay distinct', () => {
  // A table for a million states leaves ten bits for a tag, so thousands of them share one with a neighbour.
  const values = range(1_000_000);
  for (const words of [2, 6]) {
    const set = new StateSet(words);
    assert.ok(numbersOf(set, 'add', values).every((number, i) => number === i));
    assert.ok(numbersOf(set, 'add', values).every((number, i) => number === i));
    set.clear();
  }
});

test('what an earlier set left in a page is not taken for a member', () => {
  const arenas = new Arenas();
  for (let round = 0; round < 3; round++) {
    const set = new StateSet(2, arenas);
    numbersOf(set, 'add', [0, 7]);
    assert.deepEqual(contents(set), [0, 7]);
    set.clear();
  }
});

test('sets that outgrow an arena move to another, and one that outgrows all is left whole', () => {
  const arenas = new Arenas(Scratch.end + 2 ** 20);
  const sets = range(5).map(() => new StateSet(2, arenas));
  for (let first = 0; first < 40_000; first += 5000) {
    for (const set of sets) numbersOf(set, 'add', range(5000, first));
  }
  for (const set of sets) {
    assert.deepEqual(contents(set), range(40_000));
    assert.deepEqual(numbersOf(set, 'find', range(40_000)), range(40_000));
  }
  assert.throws(
    () => numbersOf(sets[0], 'add', range(200_000)),
    (error) => asInterruption(error)?.ending === 'memory',
  );
  assert.deepEqual(numbersOf(sets[0], 'find', range(sets[0].count)), range(sets[0].count));
});

test('a set works at the top of the 32-bit address space', () => {
  const arenas = new Arenas();
  const set = new StateSet(2, arenas);
  const arena = set.reserve(1);
  arena.take(arena.freePages - 100);
  assert.deepEqual(numbersOf(set, 'add', range(50_000)), range(50_000));
  assert.equal(set.reserve(1), arena);
  assert.deepEqual(contents(set), range(50_000));
  assert.deepEqual(numbersOf(set, 'add', range(300_000)), range(300_000));
  assert.notEqual(set.reserve(1), arena);
});
