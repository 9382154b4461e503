import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { findingsOf, summaryOf } from '../../grammar/vscode/src/findings.js';
import { runCheck } from '../../grammar/vscode/src/run.js';
import { installedPath } from '../../src/check/installation.js';
import { folderWith } from '../lsp/editor.js';

describe('the .vsix, unpacked outside the checkout', () => {
  const vsix = join(folderWith({}), 'gcl.vsix');
  execFileSync(process.execPath, ['--import', 'tsx', installedPath('grammar/tools/package-extension.ts'), vsix]);
  const files = unzipSync(readFileSync(vsix));
  const script = join(folderWith(files), 'extension/gcl/dist/gcl.js');
  const specOf = (text) => join(folderWith({ 'a.gcl': text }), 'a.gcl');

  it('holds each file that its manifest names', () => {
    const named = Array.from(strFromU8(files['extension/package.json']).matchAll(/"\.\/(.*?)"/g), ([, name]) => name);
    assert.deepEqual(
      named.filter((name) => files[`extension/${name}`]),
      ['extension.js', 'language-configuration.json', 'gcl.tmLanguage.json', 'snippets.json'],
    );
  });

  it('serves the language', async () => {
    const server = spawn(process.execPath, [script, 'lsp', '--stdio']);
    const connection = createProtocolConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    try {
      connection.listen();
      await connection.sendRequest('initialize', {
        capabilities: {},
        initializationOptions: { checkCommand: 'gcl.check' },
      });
      const textDocument = { uri: 'untitled:1', languageId: 'gcl', version: 1, text: 'scenario S' };
      await connection.sendNotification('textDocument/didOpen', { textDocument });
      const [{ command }] = await connection.sendRequest('textDocument/codeLens', { textDocument });
      assert.deepEqual(command, { title: 'check', command: 'gcl.check', arguments: ['untitled:1', 'S'] });
    } finally {
      server.kill();
    }
  });

  it('checks a spec, and finds the failure at its line', async () => {
    const spec = specOf('var x: 0..2\naction Up << x := (x + 1) mod 3 >>\ninvariant Low: x < 2');
    const { report, html } = await runCheck(script, [spec], new AbortController().signal, () => {});
    const [{ file, line, message }] = findingsOf(report);
    assert.deepEqual(
      [file, line, message.split('\n')[0], summaryOf(report)],
      [spec, 3, 'Low is violated after 2 steps', 'Low violated'],
    );
    assert.match(html, /<html/);
  });

  it('gives no verdict for a check that is cancelled', async () => {
    const spec = specOf('var x: 0..4000000000\naction Up << x := (x + 1) mod 4000000000 >>');
    const { report } = await runCheck(script, [spec], AbortSignal.timeout(500), () => {});
    assert.equal(report?.result ?? 'incomplete', 'incomplete');
  });
});
