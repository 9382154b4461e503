import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Agreement } from './agreement.js';
import { expressionSpecs, load, protocolSpecs, runs, smallSpecs, wideSpecs } from './specs.js';

const KINDS = [
  { name: 'wide specs', specs: wideSpecs, usual: 60, budget: 15 },
  { name: 'small specs', specs: smallSpecs, usual: 40, budget: 30 },
  { name: 'protocols', specs: protocolSpecs, usual: 40, budget: 30 },
  { name: 'deep expressions', specs: expressionSpecs, usual: 60, budget: 8 },
];

for (const { name, specs, usual, budget } of KINDS) {
  test(`the generated code agrees with the interpreter on ${name}`, () => {
    const parameters = runs(usual);
    let compared = 0;
    fc.assert(
      fc.property(specs, (text) => {
        compared += new Agreement(load(text).relation).explore(budget);
      }),
      parameters,
    );
    assert(compared > (parameters.numRuns * budget) / 3, `only ${compared} states were compared`);
  });
}
