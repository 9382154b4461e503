import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSpec } from '../../src/check/check.js';
import { openSpec } from '../../src/check/open.js';
import { spec } from './specs.js';

/** States are numbered. `next[s]` lists the successors of `s`. */
interface System {
  readonly initial: readonly number[];
  readonly next: readonly (readonly number[])[];
}

/** Four values of each sort, to stand for the abstract states. */
const ENCODINGS = [
  { type: '-2..1', values: ['-2', '-1', '0', '1'] },
  { type: '(0..2)?', values: ['none', '0', '1', '2'] },
  { type: 'set of 0..1', values: ['{}', '{0}', '{1}', '{0, 1}'] },
  { type: 'seq [2] of 0..1', values: ['[]', '[0]', '[0, 0]', '[0, 1]'] },
  { type: 'array [0..1] of bool', values: ['[false, false]', '[false, true]', '[true, false]', '[true, true]'] },
];

function systems(size: number, fewest: number, most: number): fc.Arbitrary<System> {
  const states = fc.uniqueArray(fc.nat(size - 1), { minLength: fewest, maxLength: most });
  return fc.record({ initial: states, next: fc.array(states, { minLength: size, maxLength: size }) });
}

/** By the definition: the length of a shortest run that the abstract system cannot follow. */
function stepsToFailure(concrete: System, abstract: System, image: readonly number[]): number | undefined {
  let level = concrete.initial;
  if (level.some((state) => !abstract.initial.includes(image[state]))) return 0;
  for (let steps = 1; steps <= image.length; steps++) {
    const edges = level.flatMap((from) => concrete.next[from].map((to) => [from, to]));
    const allowed = ([from, to]: number[]) => from === to || abstract.next[from].includes(to);
    if (!edges.every((edge) => allowed(edge.map((state) => image[state])))) return steps;
    level = [...new Set(edges.map(([, to]) => to))];
  }
  return undefined;
}

const setOf = (states: readonly number[]) => `{${states.join(', ')}}`;
const lookUp = (index: string, values: readonly string[]) =>
  values.reduceRight((rest, value, i) => `if ${index} = ${i} then ${value} else ${rest}`);

test('a refinement fails exactly where the definition says, whatever the sort of the abstract state', async () => {
  const lengths = new Set<number | undefined>();
  const images = fc.array(fc.nat(3), { minLength: 6, maxLength: 6 });
  const agrees = fc.asyncProperty(
    systems(6, 1, 2),
    systems(4, 3, 4),
    images,
    fc.constantFrom(...ENCODINGS),
    async (concrete, abstract, image, { type, values }) => {
      const abstractText = `
        def value(s: 0..3): ${type} = ${lookUp('s', values)}
        var x: ${type} :in {value(s) for s in ${setOf(abstract.initial)}}
        action Go(s in 0..3) when x = value(s)
          << choose t in ${lookUp('s', abstract.next.map(setOf))}; x := value(t) >>`;
      const concreteText = `
        var y: 0..5 :in ${setOf(concrete.initial)}
        action Go << y :in ${lookUp('y', concrete.next.map(setOf))} >>
        def value: ${type} = ${lookUp(
          'y',
          image.map((state) => values[state]),
        )}
        refines R: "abstract.gcl" with x = value`;
      const opened = openSpec(spec(concreteText), { read: () => abstractText });
      const { properties } = await checkSpec(opened, { workers: 1 });
      const found = properties.find(({ name }) => name === 'R');
      const expected = stepsToFailure(concrete, abstract, image);
      lengths.add(expected);
      assert.equal(found?.result, expected === undefined ? 'holds' : 'violated');
      assert.equal(found.trace?.steps.length, expected);
    },
  );
  await fc.assert(agrees, { seed: 6, numRuns: 80 });
  for (const length of [undefined, 0, 1, 2]) assert.ok(lengths.has(length), `no case of ${length} steps`);
});
