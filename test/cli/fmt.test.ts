import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { installedPath } from '../../src/check/installation.js';
import { folderWith } from '../lsp/editor.js';

const fmt = (cwd, args, input = '') =>
  spawnSync(process.execPath, [installedPath('dist/gcl.js'), 'fmt', ...args], { cwd, input, encoding: 'utf8' });

describe('gcl fmt', () => {
  it('formats what it can, and leaves alone what does not parse or would lose characters', () => {
    const untouched = { 'broken.gcl': Buffer.from('init  ('), 'legacy.gcl': Buffer.from('init  a // é', 'latin1') };
    const folder = folderWith({
      ...untouched,
      'plain.gcl': 'init  a',
      'wide.gcl': Buffer.from('\uFEFFinit  a\r\n', 'utf16le'),
    });
    const { status, stderr } = fmt(folder, ['.']);
    assert.equal(status, 2);
    assert.match(stderr, /broken.gcl:1:[^]*legacy.gcl:1:12/);
    assert.deepEqual(Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])), {
      ...untouched,
      'plain.gcl': Buffer.from('init a\n'),
      'wide.gcl': Buffer.from('\uFEFFinit a\r\n', 'utf16le'),
    });
  });

  it('keeps links and permissions', () => {
    const folder = folderWith({ 'a.gcl': 'init  a' });
    const [file, link] = ['a.gcl', 'link.gcl'].map((name) => join(folder, name));
    chmodSync(file, 0o640);
    symlinkSync(file, link);
    assert.equal(fmt(folder, [link]).status, 0);
    assert.deepEqual(
      [readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()],
      ['init a\n', 0o640, true],
    );
  });

  it('only reports with --check', () => {
    const folder = folderWith({ 'a.gcl': 'init  a', 'b.gcl': 'init b\n' });
    const { status, stdout } = fmt(folder, ['--check', '.']);
    assert.deepEqual(
      [status, stdout, readFileSync(join(folder, 'a.gcl'), 'utf8')],
      [1, 'a.gcl is not formatted\n', 'init  a'],
    );
  });

  it('filters standard input', () => {
    assert.equal(fmt('.', ['--unicode', '-'], 'init a and b').stdout, 'init a ∧ b\n');
  });

  it('has formatted the bundled specs', () => {
    const { status, stdout } = fmt(installedPath(), ['--check', 'specs']);
    assert.deepEqual([stdout, status], ['', 0]);
  });
});
