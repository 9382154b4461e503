import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type Range,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import type { Analysis } from './analysis.js';
import { completions } from './completion.js';
import { definition } from './definition.js';
import { diagnosticsOf } from './diagnostics.js';
import { formatting } from './formatting.js';
import { hover } from './hover.js';
import { lenses } from './lenses.js';
import { offsetAt, pathOf } from './locations.js';
import { outline } from './outline.js';
import { quickFixes } from './quick-fixes.js';
import { highlights, references } from './references.js';
import { prepareRename, rename } from './rename.js';
import { restingPoints } from './resting-points.js';
import { LEGEND, semanticTokens } from './semantic-tokens.js';
import { Workspace } from './workspace.js';

/** How long typing must pause before diagnostics are made. */
const PAUSE_MS = 120;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  completionProvider: { triggerCharacters: ['.', '@'] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  inlayHintProvider: true,
};

function answerRequests(connection: Connection, workspace: Workspace, checkCommand = ''): void {
  const of = ({ textDocument }: { textDocument: TextDocumentIdentifier }): Analysis =>
    workspace.analysisOf(pathOf(textDocument.uri));
  const at = (params: TextDocumentPositionParams): [Analysis, number] => {
    const analysis = of(params);
    return [analysis, offsetAt(analysis.source, params.position)];
  };
  const within = (params: { textDocument: TextDocumentIdentifier; range: Range }): [Analysis, number, number] => {
    const analysis = of(params);
    return [analysis, offsetAt(analysis.source, params.range.start), offsetAt(analysis.source, params.range.end)];
  };
  connection.onHover((params) => hover(...at(params)));
  connection.onDefinition((params) => definition(...at(params)));
  connection.onReferences((params) => references(workspace, ...at(params), params.context.includeDeclaration));
  connection.onDocumentHighlight((params) => highlights(...at(params)));
  connection.onPrepareRename((params) => prepareRename(...at(params)));
  connection.onRenameRequest((params) => rename(workspace, ...at(params), params.newName));
  connection.onDocumentSymbol((params) => outline(of(params)));
  connection.onCompletion((params) => completions(...at(params)));
  connection.onCodeAction((params) => quickFixes(...within(params)));
  connection.onCodeLens((params) => lenses(of(params), checkCommand));
  connection.onDocumentFormatting((params) => formatting(of(params)));
  connection.languages.semanticTokens.on((params) => semanticTokens(of(params)));
  connection.languages.inlayHint.on((params) => restingPoints(...within(params)));
}

function publishDiagnostics(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
): (workspace: Workspace) => void {
  let timer: NodeJS.Timeout | undefined;
  const publish = (workspace: Workspace): void => {
    for (const { uri, version } of documents.all()) {
      try {
        void connection.sendDiagnostics({
          uri,
          version,
          diagnostics: diagnosticsOf(workspace.analysisOf(pathOf(uri))),
        });
      } catch (error) {
        connection.console.error(`the checker itself failed on ${uri}: ${String(error)}`);
      }
    }
  };
  return (workspace) => {
    clearTimeout(timer);
    timer = setTimeout(publish, PAUSE_MS, workspace);
  };
}

function rootsOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.filter((uri) => uri.startsWith('file:')).map(pathOf);
}

export function serve(connection: Connection, version: string): void {
  const documents = new TextDocuments(TextDocument);
  const schedule = publishDiagnostics(connection, documents);
  connection.onInitialize((params) => {
    const workspace = new Workspace(rootsOf(params));
    const { checkCommand } = (params.initializationOptions ?? {}) as { checkCommand?: string };
    const update = (uri: string): void => {
      workspace.update(pathOf(uri), documents.get(uri)?.getText());
      schedule(workspace);
    };
    documents.onDidChangeContent(({ document }) => update(document.uri));
    documents.onDidSave(({ document }) => update(document.uri));
    documents.onDidClose(({ document: { uri } }) => {
      update(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => update(uri)));
    answerRequests(connection, workspace, checkCommand);
    const capabilities = { ...CAPABILITIES, ...(checkCommand && { codeLensProvider: {} }) };
    return { capabilities, serverInfo: { name: 'gcl', version } };
  });
  documents.listen(connection);
  connection.listen();
}
