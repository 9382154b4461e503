import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Workspace } from '../../src/lsp/workspace.js';

const CURSOR = '¦';
const scratch = mkdtempSync(join(tmpdir(), 'gcl lsp '));
after(() => rmSync(scratch, { recursive: true }));

export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'files-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Opens main.gcl with the cursor at `¦`, beside other files that are only on disk. */
export function editing(marked, files = {}) {
  const folder = folderWith(files);
  const workspace = new Workspace([folder]);
  const path = join(folder, 'main.gcl');
  workspace.update(path, marked.replace(CURSOR, ''));
  const nameOf = (uri) => fileURLToPath(uri).slice(folder.length + 1);
  const placeOf = ({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1}:${range.start.character + 1}`;
  return { workspace, path, analysis: workspace.analysisOf(path), offset: marked.indexOf(CURSOR), nameOf, placeOf };
}

export const edited = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
