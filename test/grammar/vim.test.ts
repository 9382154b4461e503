import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'node:test';
import { installedPath } from '../../src/check/installation.js';
import { format } from '../../src/syntax/format/format.js';
import { folderWith } from '../lsp/editor.js';
import { testWith } from '../programs.js';
import { EVERY_CONSTRUCT, sourceOf } from '../syntax/support.js';
import { assertColours } from './colours.js';

const LAID_OUT = `type Pair = record
  left: bool
end

process P
  var i: 0..3
  procedure rest()
    var j: bool
  begin
    skip
  end
begin
  outer: do true ->
    i := if i = 0 then 1 else 0;  // no od here
    choice: if i = 0 -> skip
            [] i = 1 ->
                 rest();
                 skip
            [] else -> skip
            fi;
    { i < 3 }
    ⟨ i := 1;
      if i = 1 -> skip
       ▯ else ->
           skip
      fi;
      i := 2 ⟩;
    for k in 0..1 do
      skip
    od
  od
end

action A <<
  skip;
  skip
>>
invariant I:
  true
`;

const CLASSES = {
  Comment: 'comment',
  String: 'string',
  Number: 'number',
  '': 'name',
  Type: 'name',
  Function: 'name',
  Label: 'name',
};

for (const editor of ['vim', 'nvim']) {
  /** Opens a text with the plugin, runs commands, and gives what they leave in out.txt. */
  const run = (text, ...commands) => {
    const script = [
      'set encoding=utf-8',
      'let &runtimepath .= "," . $PLUGIN',
      'filetype off',
      'filetype plugin indent on',
      'syntax on',
      'edit a.gcl',
      ...commands,
      'qall!',
    ];
    const folder = folderWith({ 'a.gcl': text, 'script.vim': script.join('\n') });
    const env = {
      ...process.env,
      PLUGIN: installedPath('grammar/vim'),
      XDG_CACHE_HOME: folder,
      XDG_STATE_HOME: folder,
    };
    const args = ['-u', 'NONE', '-i', 'NONE', '-N', '-n', '-V1', '-es', '-S', 'script.vim'];
    const { error, status, stderr } = spawnSync(editor, args, { cwd: folder, env, encoding: 'utf8', timeout: 60_000 });
    assert.ifError(error);
    assert.equal(status, 0, stderr);
    return readFileSync(join(folder, 'out.txt'), 'utf8');
  };

  describe(editor, () => {
    const it = testWith(editor);

    it('knows the file type and its comments', () => {
      assert.equal(run('', "call writefile([&filetype, &commentstring], 'out.txt')"), 'gcl\n// %s\n');
    });

    it('colours every construct as the parser reads it', () => {
      const groupsOfLine =
        "map(range(1, col([line, '$'])), {_, column -> synIDattr(synID(line, column, 1), 'name')[3:]})";
      const groups = JSON.parse(
        run(
          EVERY_CONSTRUCT,
          `call writefile([json_encode(map(range(1, line('$')), {_, line -> ${groupsOfLine}}))], 'out.txt')`,
        ),
      );
      assertColours(
        sourceOf(EVERY_CONSTRUCT),
        (line, prefix) => CLASSES[groups[line - 1][Buffer.byteLength(prefix)]] ?? 'keyword',
      );
    });

    it('indents as the formatter does', () => {
      assert.equal(format(sourceOf(LAID_OUT)).text, LAID_OUT);
      assert.equal(run(LAID_OUT.replace(/^ +/gm, ''), 'normal! gg=G', 'write out.txt'), LAID_OUT);
    });

    it('jumps from `if` over its alternatives to `fi`', () => {
      const jump = ['normal %', "call add(visited, line('.'))"];
      const commands = ['let visited = []', 'call cursor(1, 1)', ...jump, ...jump, ...jump, ...jump];
      const text = 'if a -> s := []\n[] b -> do c -> skip ▯ d -> skip od\n ▯ e -> skip\nfi\n';
      assert.equal(run(text, 'packadd matchit', ...commands, "call writefile(visited, 'out.txt')"), '2\n3\n4\n1\n');
    });

    it('indents while typing', () => {
      const typed = 'process P\\rbegin\\rif a ->\\rskip\\r[] b -> skip\\rfi;\\rskip\\rend';
      const expected = 'process P\nbegin\n  if a ->\n       skip\n  [] b -> skip\n  fi;\n  skip\nend\n';
      assert.equal(run('', `execute "normal i${typed}"`, 'write out.txt'), expected);
    });
  });
}
