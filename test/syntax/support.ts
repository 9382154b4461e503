import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '../../src/syntax/parse.js';

export const sourceOf = (text) => ({ path: 'test.gcl', text });

export const inProcess = (statements) => `process P\nbegin\n  ${statements}\nend\n`;

/** A tree without its positions. */
const shapeOf = (node) =>
  JSON.parse(JSON.stringify(node, (key, value) => (value?.source === undefined ? value : undefined)));

export function declarationsOf(text) {
  const { tree, diagnostics } = parse(sourceOf(text));
  assert.deepEqual(
    diagnostics.map(({ message }) => message),
    [],
    text,
  );
  return shapeOf(tree.declarations);
}

export const EVERY_CONSTRUCT = readFileSync(new URL('every-construct.gcl', import.meta.url), 'utf8');

export function bundledSpecs() {
  const folder = new URL('../../specs', import.meta.url).pathname;
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.gcl'))
    .map((name) => ({ path: join(folder, name), text: readFileSync(join(folder, name), 'utf8') }));
}

const DEBRIS = [
  ...'(){}[];:,.\'"@#\\⟨⟩▯\n\r\0\u202E\uD800',
  ...'<< >> [] -> := :in /* // if fi do od begin end process var def for 9e9 step'.split(' '),
];

/** Texts with a few pieces cut out, moved or put in. */
export function mutationsOf(texts) {
  const edit = fc.tuple(fc.nat(), fc.nat(40), fc.oneof(fc.constantFrom('', ...DEBRIS), fc.nat()));
  return fc.tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 6 })).map(([original, edits]) =>
    edits.reduce((text, [place, length, insert]) => {
      const at = place % (text.length + 1);
      const piece = typeof insert === 'string' ? insert : text.slice(insert % (text.length + 1)).slice(0, 60);
      return text.slice(0, at) + piece + text.slice(at + length);
    }, original),
  );
}
