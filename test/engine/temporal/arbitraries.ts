import fc from 'fast-check';
import type { Formula } from '../../../src/ir/property.js';
import { atom, type System } from './systems.js';

const ATOM_COUNT = 3;
const LABELS = [0, 1, 2];

/** Some nodes have a ring of steps through them, so that cycles are common. */
export function systems(size: number, extraEdges: number): fc.Arbitrary<System> {
  const nodes = Array.from({ length: size }, (_, node) => node);
  const node = fc.constantFrom(...nodes);
  const label = fc.constantFrom(...LABELS);
  const target = fc.oneof({ arbitrary: node, weight: 12 }, { arbitrary: fc.constant(null), weight: 1 });
  const ring = fc
    .array(label, { minLength: 1, maxLength: size })
    .map((labels) => labels.map((on, from) => [from, (from + 1) % labels.length, on] as const));
  const extra = fc.array(fc.tuple(node, target, label), { maxLength: extraEdges });
  const condition = fc.record({ strong: fc.boolean(), labels: fc.subarray(LABELS, { minLength: 1, maxLength: 2 }) });
  return fc.record({
    edges: fc.tuple(ring, extra).map((lists) => lists.flat()),
    initial: fc.subarray(nodes, { minLength: 1, maxLength: 2 }),
    atoms: fc.array(fc.subarray(nodes), { minLength: ATOM_COUNT, maxLength: ATOM_COUNT }),
    conditions: fc.array(condition, { maxLength: 4 }),
  });
}

export function formulas(depth: number): fc.Arbitrary<Formula> {
  const leaf = fc.nat(ATOM_COUNT - 1).map(atom);
  if (depth === 0) return leaf;
  const part = formulas(depth - 1);
  const binary = fc.constantFrom('implies', 'iff', 'until', 'until', 'leadsTo');
  return fc.oneof(
    { weight: 1, arbitrary: leaf },
    { weight: 5, arbitrary: fc.record({ kind: fc.constantFrom('not', 'always', 'eventually'), operand: part }) },
    {
      weight: 2,
      arbitrary: fc.record({ kind: fc.constantFrom('and', 'or'), operands: fc.array(part, { maxLength: 3 }) }),
    },
    { weight: 3, arbitrary: fc.record({ kind: binary, left: part, right: part }) },
  );
}
