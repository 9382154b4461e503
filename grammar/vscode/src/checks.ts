import { basename } from 'node:path';
import * as vscode from 'vscode';
import { findingsOf, summaryOf, type Finding } from './findings.js';
import { runCheck, type Outcome } from './run.js';

/** A notification would make a link of `[text](command:…)` in a file's name or a message. */
function plain(text: string): string {
  return text.replaceAll('](', '] (');
}

/** Runs one check at a time, and shows what it found. */
export class Checks implements vscode.Disposable {
  private readonly failures = vscode.languages.createDiagnosticCollection('gcl check');
  // A verdict is about the text as it was.
  private readonly edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (document.languageId === 'gcl' && contentChanges.length > 0) this.failures.clear();
  });
  private running?: AbortController;
  private panel?: vscode.WebviewPanel;

  constructor(private readonly script: string) {}

  async start(uri: vscode.Uri, scenario?: string): Promise<void> {
    if (!vscode.workspace.isTrusted)
      return void vscode.window.showWarningMessage('Trust the workspace to check a spec.');
    if (uri.scheme !== 'file') return void vscode.window.showWarningMessage('Save the spec as a file to check it.');
    const unsaved = vscode.workspace.textDocuments.filter(
      ({ languageId, isDirty, isUntitled }) => languageId === 'gcl' && isDirty && !isUntitled,
    );
    const saved = await Promise.all(unsaved.map((document) => document.save()));
    if (saved.includes(false))
      return void vscode.window.showWarningMessage('A spec could not be saved, so nothing was checked.');
    this.cancel();
    this.failures.clear();
    const run = (this.running = new AbortController());
    const title = plain(scenario ?? basename(uri.fsPath));
    const flags = vscode.workspace.getConfiguration('gcl').get<string[]>('checkArguments', []);
    const args = [uri.fsPath, ...(scenario === undefined ? [] : ['--scenario', scenario]), ...flags];
    const options = { title: `Checking ${title}`, location: vscode.ProgressLocation.Notification, cancellable: true };
    const outcome = await vscode.window.withProgress(options, (progress, cancellation) => {
      cancellation.onCancellationRequested(() => run.abort());
      return runCheck(this.script, args, run.signal, (line) => progress.report({ message: plain(line) }));
    });
    if (this.running === run) await this.show(uri, title, outcome, run.signal.aborted);
  }

  cancel(): void {
    this.running?.abort();
  }

  dispose(): void {
    this.cancel();
    for (const part of [this.failures, this.edits, this.panel]) part?.dispose();
  }

  private async show(
    uri: vscode.Uri,
    title: string,
    { report, html, log }: Outcome,
    wasCancelled: boolean,
  ): Promise<void> {
    const { showErrorMessage, showInformationMessage, showWarningMessage } = vscode.window;
    if (report?.result === 'violated' && html !== undefined) this.showPage(title, html);
    else this.panel?.dispose();
    if (!report && wasCancelled) return void showWarningMessage(`${title}: cancelled`);
    if (!report) return void showErrorMessage(`${title}: no verdict. ${plain(log)}`);
    for (const finding of findingsOf(report)) await this.mark(uri, finding);
    const tell = {
      holds: showInformationMessage,
      incomplete: showWarningMessage,
      violated: showErrorMessage,
      error: showErrorMessage,
    };
    void tell[report.result](`${title}: ${plain(summaryOf(report))}`);
  }

  private async mark(checked: vscode.Uri, { file, line = 1, column = 1, severity, message }: Finding): Promise<void> {
    const uri = file === undefined ? checked : vscode.Uri.file(file);
    // The language server has marked most errors in the text already.
    if (vscode.languages.getDiagnostics(uri).some((shown) => shown.message === message)) return;
    const document = await vscode.workspace.openTextDocument(uri);
    const { text, range } = document.lineAt(Math.min(line, document.lineCount) - 1);
    const character = Array.from(text)
      .slice(0, column - 1)
      .join('').length;
    const level = severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
    const diagnostic = new vscode.Diagnostic(range.with({ start: range.start.with({ character }) }), message, level);
    diagnostic.source = 'gcl check';
    this.failures.set(uri, [...(this.failures.get(uri) ?? []), diagnostic]);
  }

  private showPage(title: string, html: string): void {
    if (this.panel === undefined) {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.panel = vscode.window.createWebviewPanel('gcl.report', title, place, {
        enableScripts: true,
        localResourceRoots: [],
      });
      this.panel.onDidDispose(() => (this.panel = undefined));
    } else this.panel.reveal(undefined, true);
    this.panel.title = `Counterexample: ${title}`;
    this.panel.webview.html = html;
  }
}
