import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { installedPath } from '../../src/check/installation.js';
import { folderWith } from '../lsp/editor.js';

const LIBRARY = '// Café\nvar größe: -1..2 := -1\naction Up when größe < 2 ⟨ größe := größe + 1 ⟩\n';
const MAIN = 'import "my library.gcl"\n\ninvariant Low: größe < 1\n';

const FORMS = {
  'with a byte-order mark and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'in UTF-16 with CR': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r')}`, 'utf16le'),
  'with decomposed accents': (text) => Buffer.from(text.normalize('NFD')),
};

for (const [name, save] of Object.entries(FORMS)) {
  it(`a spec and its import saved ${name} are checked, formatted and saved the same way`, () => {
    const pasted = (text) => text.replaceAll(' := ', '\u00A0:=\t').replaceAll('-', '−').replace('⟨', '‹');
    const folder = folderWith({ 'my library.gcl': save(pasted(LIBRARY)), 'my spec.GCL': save(`${MAIN}\n\n`) });
    const gcl = (...args) =>
      spawnSync(process.execPath, [installedPath('dist/gcl.js'), ...args], { cwd: folder, encoding: 'utf8' });

    const { steps, explanation } = JSON.parse(gcl('check', 'my spec.GCL', '--json').stdout).properties[0];
    assert.deepEqual([steps, explanation.line], [2, 3]);

    assert.equal(gcl('fmt', '.').status, 0);
    assert.deepEqual(
      ['my library.gcl', 'my spec.GCL'].map((file) => readFileSync(join(folder, file))),
      [save(LIBRARY), save(MAIN)],
    );
  });
}
