import fc from 'fast-check';
import { Dice } from './generator/dice.js';
import { writeExpressions, writeSpec } from './generator/spec.js';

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

  shrink() {
    return fc.Stream.nil<fc.Value<string>>();
  }
}

/** The text of well-typed specs that use the whole language, with wide states and deep expressions. */
export const wideSpecs: fc.Arbitrary<string> = new SpecText((dice) => writeSpec(dice, true));
/** As `wideSpecs`, but with types so small that most can be searched to the end. */
export const smallSpecs: fc.Arbitrary<string> = new SpecText((dice) => writeSpec(dice, false));
/** Specs of a few actions that each store one very deep expression. */
export const expressionSpecs: fc.Arbitrary<string> = new SpecText(writeExpressions);
