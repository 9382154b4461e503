import type { Command } from 'commander';
import { createConnection } from 'vscode-languageserver/node';
import { manifest } from '../../check/installation.js';
import { serve } from '../../lsp/server.js';

export function define(command: Command): void {
  command
    .option('--stdio', 'talk over standard input and output (the default)')
    .option('--clientProcessId <pid>', 'exit when this process does')
    .action(() => serve(createConnection(process.stdin, process.stdout), manifest().version));
}
