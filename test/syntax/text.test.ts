import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { positionOf } from '../../src/core/source.js';
import { closest } from '../../src/syntax/closest.js';
import { decode, encodeText } from '../../src/syntax/decode.js';
import { parse } from '../../src/syntax/parse.js';
import { declarationsOf, EVERY_CONSTRUCT, inProcess } from './support.js';

const clean = declarationsOf(EVERY_CONSTRUCT);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a saved file', () => {
  for (const [name, bytes] of Object.entries({
    'UTF-8 with a mark': Buffer.from(`\uFEFF${EVERY_CONSTRUCT}`),
    'UTF-16LE': utf16(EVERY_CONSTRUCT),
    'UTF-16LE with a mark': utf16(`\uFEFF${EVERY_CONSTRUCT}`),
    'UTF-16BE': utf16(EVERY_CONSTRUCT).swap16(),
    'UTF-16BE with a mark': utf16(`\uFEFF${EVERY_CONSTRUCT}`).swap16(),
  })) {
    it(`may be ${name}, and is written back the same`, () => {
      const { source, diagnostics, encoding } = decode('a.gcl', bytes);
      assert.deepEqual([source.text, diagnostics], [EVERY_CONSTRUCT, []]);
      assert.ok(bytes.equals(encodeText(source.text, encoding)));
    });
  }

  it('may have a legacy code page in comments', () => {
    const bytes = Buffer.concat([Buffer.from('// café\n/* é*/', 'latin1'), Buffer.from(EVERY_CONSTRUCT)]);
    assert.deepEqual(declarationsOf(decode('a.gcl', bytes).source.text), clean);
  });

  it('is refused with a legacy code page in a name or a string', () => {
    for (const [text, column] of [
      ['\nvar café: bool', 8],
      ['\nimport "é"', 9],
    ]) {
      const { diagnostics } = parse(decode('a.gcl', Buffer.from(text, 'latin1')).source);
      assert.deepEqual(
        diagnostics.map(({ code, span }) => [code, positionOf(span)]),
        [['encoding', { line: 2, column }]],
      );
    }
  });

  it('is refused if it is binary or UTF-32', () => {
    for (const bytes of [
      [0x50, 0x4b, 3, 4, 0, 0, 0, 0],
      [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0],
    ]) {
      assert.equal(decode('a.gcl', Uint8Array.from(bytes)).diagnostics[0].code, 'encoding');
    }
  });
});

describe('a pasted text gives the clean tree', () => {
  for (const [name, change] of Object.entries({
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    tabs: (text) => text.replaceAll('  ', '\t'),
    'no-break spaces': (text) => text.replace(/ (?!\\)/g, '\u00A0'),
    'a minus sign': (text) => text.replaceAll('-', '−'),
    'an en dash': (text) => text.replaceAll('-', '–'),
    'a prime': (text) => text.replaceAll("'", '′'),
    'curly quotes': (text) => text.replaceAll("'", '’').replace('"dashed"', '“dashed”'),
    guillemets: (text) => text.replaceAll('<<', '«').replaceAll('>>', '»'),
    'East Asian brackets': (text) => text.replaceAll('⟨', '\u3008').replaceAll('⟩', '\u232A'),
    'a modifier letter for a prime': (text) => text.replaceAll("'", 'ʼ'),
    'full-width symbols': (text) => text.replaceAll('<<', '＜＜').replaceAll('>>', '＞＞').replaceAll(':=', '：＝'),
    'an em dash in an arrow': (text) => text.replaceAll('->', '—>'),
    ligatures: (text) => text.replaceAll('fi', 'ﬁ'),
    'decomposed characters': (text) => text.normalize('NFD'),
    'Ctrl-Z at the end': (text) => `${text}\x1A`,
  })) {
    it(name, () => assert.deepEqual(declarationsOf(change(EVERY_CONSTRUCT)), clean));
  }

  it('with either spelling of each symbol', () => {
    assert.deepEqual(
      declarationsOf(
        inProcess(
          'do ⟨a ∧ b ∨ ¬c⟩ → x :∈ S ∪ T ∩ U \\ V ▯ ∀x ∈ S: ∃y ∈ S: x ≠ y ⇒ x ≤ y ⇔ x ≥ y ≡ x ∉ S → skip ⫿ □◇a ↝ S ⊆ T → skip od',
        ),
      ),
      declarationsOf(
        inProcess(
          'do <<a and b or not c>> -> x :in S union T inter U minus V [] forall x in S: exists y in S: x != y => x <= y <=> x >= y <=> x notin S -> skip [] always eventually a ~> S subseteq T -> skip od',
        ),
      ),
    );
  });

  it('with names in any script, composed or not', () => {
    const [{ names }] = declarationsOf('var cafe\u0301, счёт, 値, x₁, 𝑥: bool');
    assert.deepEqual(
      names.map(({ text }) => text),
      ['café', 'счёт', '値', 'x₁', '𝑥'],
    );
  });
});

it('an apostrophe that is a letter is a prime only at the end of a name', () => {
  assert.deepEqual(declarationsOf('step S: größeʼ = 1'), declarationsOf("step S: größe' = 1"));
  assert.equal(declarationsOf('var обʼєкт: bool')[0].names[0].text, 'обʼєкт');
});

it('a name in look-alike letters leads to the one that was meant', () => {
  assert.deepEqual(
    ['\u0445', '𝑥', '\u039D', 'z'].map((word) => closest(word, ['x', 'N'])),
    ['x', 'x', 'N', undefined],
  );
});
