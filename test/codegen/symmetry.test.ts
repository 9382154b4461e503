import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explore } from './explore.js';

const orbits = (size, declarations) =>
  explore(`type V = symmetric ${size}\n${declarations}`, { symmetry: true }).states.length;

// The counts of structures on unlabelled points are sequences of the OEIS.
const STRUCTURES = {
  'functions (A001372)': { counts: [1, 3, 7, 19, 47], text: 'var f: array [V] of V := any' },
  'partial functions (A126285)': { counts: [2, 6, 16, 45, 121], text: 'var f: array [V] of V? := any' },
  'binary relations (A000595)': { counts: [2, 10, 104, 3044], text: 'var r: array [V] of set of V := any' },
  'binary operations (A001329)': { counts: [1, 10, 3330], text: 'var op: array [V, V] of V := any' },
  'families of sets (A000612, doubled)': { counts: [4, 12, 80], text: 'var family: set of set of V := any' },
  'graphs (A000088)': {
    counts: [1, 2, 4, 11, 34, 156, 1044],
    text: `type Arc = record from: V, to: V end
           var arcs: set of Arc
           action Join(a, b in V) when a != b << arcs := arcs union {Arc(from: a, to: b), Arc(from: b, to: a)} >>`,
  },
};

for (const [name, { counts, text }] of Object.entries(STRUCTURES)) {
  test(`symmetry counts the ${name} exactly`, () => {
    assert.deepEqual(
      counts.map((_, i) => orbits(i + 1, text)),
      counts,
    );
  });
}

test('sequences of members are counted as partitions of their positions', () => {
  const bellNumbers = [1, 1, 2, 5, 15];
  assert.equal(
    orbits(4, 'var s: seq [4] of V := any'),
    bellNumbers.reduce((sum, n) => sum + n),
  );
});

test('a variable that holds no member, or one, has two orbits', () => {
  assert.equal(orbits(2, 'var owner: V?\naction Take(v in V) << owner := v >>'), 2);
});

test('two types are permuted independently', () => {
  // Binary 3 by 3 matrices up to row and column order (A028657).
  assert.equal(orbits(3, 'type W = symmetric 3\nvar m: array [V, W] of bool := any'), 36);
});

test('many interchangeable members cost no factorial', () => {
  const pairing = `var mate: array [V] of V?
    action Pair(a, b in V) when a != b and mate[a] = none and mate[b] = none << mate[a], mate[b] := b, a >>`;
  assert.equal(orbits(16, pairing), 9);
  assert.equal(orbits(40, 'var on: set of V\naction Flip(v in V) << on := on union {v} >>'), 41);
});
