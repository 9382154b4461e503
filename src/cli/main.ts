import { Command, CommanderError } from 'commander';
import { InputError, inputError } from '../check/faults.js';
import { manifest } from '../check/installation.js';
import { toReport } from '../check/json.js';
import { errorResult } from '../check/result.js';
import { COMMANDS } from './commands.js';
import { EXIT } from './exit.js';
import { hasPrinted, printDiagnostics, printJson } from './output.js';

async function main(args: readonly string[]): Promise<void> {
  const { description, version } = manifest();
  const program = new Command('gcl').description(description).version(version).exitOverride();
  program.configureOutput({ outputError: () => undefined });
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, { summary, load }] of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return;
    if (error.code !== 'commander.help') throw usageError(error, COMMANDS.has(wanted) ? `gcl ${wanted}` : 'gcl');
    process.exitCode = EXIT.error;
  }
}

function usageError({ message }: CommanderError, command: string): InputError {
  const [complaint, hint] = message.replace(/^error: /, '').split(/\n\((?=Did you mean)/);
  return inputError('usage', complaint, { suggestion: hint?.slice(0, -1) ?? `see "${command} --help"` });
}

function fail(error: unknown, json: boolean): void {
  if (!(error instanceof InputError)) return fault(error);
  process.exitCode = EXIT.error;
  if (json && !hasPrinted()) printJson(toReport(errorResult(error.diagnostics)));
  else printDiagnostics(error.diagnostics);
}

/** Ends the process at once: threads may still be running, and nothing that they find can be trusted. */
function fault(error: unknown): never {
  const detail = error instanceof Error ? error.message : String(error);
  if (process.env.GCL_DEBUG) console.error(error);
  printDiagnostics([
    {
      severity: 'error',
      code: 'checker-fault',
      message: `the checker itself failed, so there is no verdict: ${detail}`,
      suggestion: 'please report this, with the spec and the command; GCL_DEBUG=1 shows where it happened',
    },
  ]);
  process.exit(EXIT.fault);
}

// With nobody to read the output, as after `head`, there is no point in going on, and success was never told.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(process.exitCode || EXIT.incomplete);
  printDiagnostics(inputError('cannot-write', `cannot write the output: ${error.message}`).diagnostics);
  process.exit(EXIT.error);
});
process.stderr.on('error', () => undefined);
process.on('uncaughtException', fault);

// Node exits with 0 when it has nothing left to wait for, even if `main` has not ended. That must not read as `holds`.
const unfinished = (): never => fault(new Error('it stopped with work unfinished'));
process.on('beforeExit', unfinished);

const args = process.argv.slice(2);
void main(args)
  .catch((error: unknown) => fail(error, args.includes('--json')))
  .finally(() => process.off('beforeExit', unfinished));
