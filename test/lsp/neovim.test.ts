import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../src/check/installation.js';
import { testWith } from '../programs.js';
import { folderWith } from './editor.js';

const it = testWith('nvim');

it('Neovim mends, formats and renames a spec through `gcl lsp`', () => {
  const folder = folderWith({ 'main.gcl': 'import "lib.gcl"\naction A ⟨ x = 1-x ⟩\n', 'lib.gcl': 'var x: 0..1\n' });
  const env = {
    ...process.env,
    NODE: process.execPath,
    GCL: installedPath('dist/gcl.js'),
    XDG_CACHE_HOME: folder,
    XDG_STATE_HOME: folder,
  };
  const setup = `lua vim.opt.runtimepath:append([[${installedPath('grammar/vim')}]])`;
  const script = `lua dofile([[${installedPath('test/lsp/neovim.lua')}]])`;
  const args = ['--clean', '--headless', '-n', '--cmd', setup, '-c', script, '-c', 'qall!'];
  const { error, stderr } = spawnSync('nvim', args, { cwd: folder, env, encoding: 'utf8', timeout: 120_000 });
  assert.ifError(error);
  assert.doesNotMatch(stderr, /Error/);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  assert.deepEqual(JSON.parse(read('seen.json')), {
    diagnostic: [1, 'foreign-syntax'],
    hover: '```gcl\nx: 0..1\n```\n\nshared variable',
    definition: 'lib.gcl',
  });
  assert.deepEqual(
    [read('main.gcl'), read('lib.gcl')],
    ['import "lib.gcl"\naction A ⟨ größe := 1 - größe ⟩\n', 'var größe: 0..1\n'],
  );
});
