import type { Definition, Expr } from '../../core/expression.js';
import type { Label } from '../../wasm/encoding.js';
import * as t from '../../wasm/term.js';
import { demand } from './expression.js';
import { factsOf, isInlined } from './facts.js';
import type { Scope } from './scope.js';

const MAX_READ_WORDS = 4;
const SLOT_BITS = 11;

/**
 * `demand`, for a condition with no locals in the state at `address`. A costly one keeps a table of the bits that it
 * read in states that passed, because most steps leave those alone.
 */
export function demandUnlessPassed(scope: Scope, address: t.Term, expr: Expr, otherwise: Label): void {
  const { fn, program, machine } = scope;
  const asDefinition: Definition = { name: '', parameters: [], result: undefined, body: expr };
  const isCostly = expr.kind === 'quantifier' && !isInlined(asDefinition);
  const masks = isCostly && machine.layout.masksOf(factsOf(asDefinition).reads, MAX_READ_WORDS);
  if (!masks) return demand(scope, expr, otherwise);

  const read = Array.from(masks, ([word, mask]) => fn.pin(t.and(t.load('i64', address, 8 * word), mask)));
  const hash = read.reduce((soFar, word) => t.mul(t.xor(soFar, word), 0x9e3779b97f4a7c15n), t.i64(0));
  // The 1 tells an entry from an empty slot.
  const key = [t.i64(1), ...read];
  const table = program.allocate(2 ** SLOT_BITS * 8 * key.length);
  const entry = fn.pin(t.add(t.mul(t.toI32(t.shr(hash, 64 - SLOT_BITS)), 8 * key.length), table));
  const difference = key.map((word, i) => t.xor(word, t.load('i64', entry, 8 * i))).reduce(t.or);
  fn.when(t.ne(difference, 0), () => {
    demand(scope, expr, otherwise);
    key.forEach((word, i) => fn.store(entry, 8 * i, word));
  });
}
