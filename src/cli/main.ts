#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { readFileSync } from 'node:fs';
import { InputError } from '../check/faults.js';
import { installedPath } from '../check/installation.js';
import { COMMANDS } from './commands.js';
import { EXIT } from './exit.js';
import { printDiagnostics } from './output.js';

async function main(args: readonly string[]): Promise<void> {
  const manifest = JSON.parse(readFileSync(installedPath('package.json'), 'utf8')) as Record<string, string>;
  const program = new Command('gcl').description(manifest.description).version(manifest.version).exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, { summary, load }] of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  await program.parseAsync(args, { from: 'user' });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.error;
  if (!(error instanceof InputError)) throw error;
  printDiagnostics(error.diagnostics);
  return EXIT.error;
}

main(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
