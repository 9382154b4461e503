import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { Checks } from './checks.js';
import { nodeOptions } from './run.js';

let client: LanguageClient | undefined;

async function startServer(script: string, context: vscode.ExtensionContext): Promise<void> {
  const fileEvents = vscode.workspace.createFileSystemWatcher('**/*.gcl');
  context.subscriptions.push(fileEvents);
  client = new LanguageClient(
    'gcl',
    'Guarded Commands',
    { command: process.execPath, args: [script, 'lsp'], transport: TransportKind.stdio, options: nodeOptions() },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'gcl' })),
      synchronize: { fileEvents },
      initializationOptions: { checkCommand: 'gcl.check' },
    },
  );
  await client.start();
}

function insertBrackets(): void {
  void vscode.window.activeTextEditor?.insertSnippet(new vscode.SnippetString('⟨ ${1:$TM_SELECTED_TEXT} ⟩$0'));
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const script = context.asAbsolutePath('gcl/dist/gcl.js');
  const checks = new Checks(script);
  context.subscriptions.push(
    checks,
    vscode.commands.registerCommand('gcl.check', (uri?: vscode.Uri | string, scenario?: unknown) => {
      const target =
        typeof uri === 'string' ? vscode.Uri.parse(uri) : (uri ?? vscode.window.activeTextEditor?.document.uri);
      return target && checks.start(target, typeof scenario === 'string' ? scenario : undefined);
    }),
    vscode.commands.registerCommand('gcl.cancel', () => checks.cancel()),
    vscode.commands.registerCommand('gcl.insertBrackets', insertBrackets),
    vscode.workspace.onDidGrantWorkspaceTrust(() => startServer(script, context)),
  );
  if (vscode.workspace.isTrusted) await startServer(script, context);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
