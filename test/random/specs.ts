import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Spec } from '../../src/check/open.js';
import { textOf } from '../../src/core/source.js';
import { loadRelation } from '../../src/ir/load.js';
import { Dice } from './generator/dice.js';
import { LIBRARY, writeProtocol } from './generator/protocol.js';
import { writeExpressions, writeSpec } from './generator/spec.js';
import { cutsOf } from './shrink.js';

class SpecText extends fc.Arbitrary<string> {
  constructor(private readonly write: (dice: Dice) => string) {
    super();
  }

  generate(random: fc.Random) {
    return new fc.Value(this.write(new Dice(random)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is string {
    return typeof value === 'string';
  }

  /** The context is the number of the cut that last helped. Going on from there keeps shrinking about linear. */
  shrink(text: string, context: unknown = 0) {
    const cuts = [...cutsOf(text)].map((cut, i) => new fc.Value(cut, i));
    return fc.Stream.of(...cuts.slice(Number(context)), ...cuts.slice(0, Number(context))).filter(
      ({ value }) => value.length < text.length && tryToLoad(value).relation !== undefined,
    );
  }
}

/** The text of well-typed specs that use the whole language, with wide states and deep expressions. */
export const wideSpecs: fc.Arbitrary<string> = new SpecText((dice) => writeSpec(dice, true));
/** As `wideSpecs`, but with types so small that most can be searched to the end. */
export const smallSpecs: fc.Arbitrary<string> = new SpecText((dice) => writeSpec(dice, false));
/** Specs of a few actions that each store one very deep expression. */
export const expressionSpecs: fc.Arbitrary<string> = new SpecText(writeExpressions);
/** Small concurrent programs, made to try the reductions. */
export const protocolSpecs: fc.Arbitrary<string> = new SpecText(writeProtocol);

function tryToLoad(text: string) {
  return loadRelation({ path: 'random.gcl', text }, { read: (path) => LIBRARY[path] });
}

export function load(text: string): Spec {
  const loaded = tryToLoad(text);
  const errors = loaded.diagnostics.filter(({ severity }) => severity === 'error');
  assert(loaded.relation, errors.map(({ message, span }) => `${message}: ${span && textOf(span)}`).join('\n'));
  return { ...loaded, relation: loaded.relation, options: {} };
}

/** For a longer hunt than the suite's, set GCL_SEED and GCL_RUNS. GCL_SHRINK=0 reports a failing spec as it came. */
export function runs(usual: number): { seed: number; numRuns: number; endOnFailure: boolean } {
  const { GCL_SEED = 1, GCL_RUNS = usual, GCL_SHRINK } = process.env;
  return { seed: Number(GCL_SEED), numRuns: Number(GCL_RUNS), endOnFailure: GCL_SHRINK === '0' };
}
