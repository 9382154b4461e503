import assert from 'node:assert/strict';
import { test } from 'node:test';
import { induct } from '../../../src/check/index.js';
import { installedPath } from '../../../src/check/installation.js';

const INVARIANTS = Array.from({ length: 22 }, (_, index) => `Inv${index + 1}`);

async function notPreserved(only: string[]) {
  const report = await induct(installedPath('specs/ben-ari/invariants.gcl'), {
    constants: { NODES: 2 },
    only,
    all: true,
  });
  assert.ok(report.result === 'holds' || report.result === 'violated', JSON.stringify(report.diagnostics));
  return report.properties.filter(({ result }) => result === 'violated').map(({ name }) => name);
}

const without = (name: string) => INVARIANTS.filter((each) => each !== name);

test('Russinoff’s invariants are together inductive', async () => {
  assert.deepEqual(await notPreserved(INVARIANTS), []);
});

test('they fail without the ones on which his proofs rest', async () => {
  assert.ok((await notPreserved(['Inv20'])).includes('Inv20'));
  assert.ok((await notPreserved(without('Inv8'))).includes('Inv9'));
  assert.ok((await notPreserved(without('Inv10'))).includes('Inv11'));
  assert.ok((await notPreserved(without('Inv18'))).includes('Inv19'));
});
