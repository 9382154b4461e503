import { Option, type Command } from 'commander';
import { accessSync, constants, fchmodSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { InputError, inputError, withFile } from '../../check/faults.js';
import { specFiles } from '../../check/spec-files.js';
import { writeAtomically } from '../../engine/store/atomic-file.js';
import { printable } from '../../report/text.js';
import { decode, encodeText } from '../../syntax/decode.js';
import { format } from '../../syntax/format/format.js';
import type { Symbols } from '../../syntax/format/spelling.js';
import { EXIT } from '../exit.js';
import { print, printDiagnostics } from '../output.js';

interface Flags {
  readonly check?: boolean;
  readonly ascii?: boolean;
  readonly unicode?: boolean;
}

const STANDARD_INPUT = '-';

export function define(command: Command): void {
  command
    .argument('<paths...>', '.gcl files, folders to search for them, or - to filter standard input')
    .option('--check', 'change nothing; list the files that would change, and exit with 1 if there are any')
    .addOption(new Option('--ascii', 'write every symbol in ASCII').conflicts('unicode'))
    .option('--unicode', 'write the mathematical form of every symbol that has one')
    .action(run);
}

function formatBytes(path: string, bytes: Buffer, symbols: Symbols): Uint8Array {
  const { source, diagnostics, encoding } = decode(path, bytes);
  if (diagnostics.length > 0) throw new InputError(diagnostics);
  const result = format(source, symbols);
  if (result.kind === 'refused') throw new InputError(result.diagnostics);
  if (!bytes.equals(encodeText(source.text, encoding))) {
    const start = Math.max(0, source.text.indexOf('\uFFFD'));
    throw inputError('encoding', 'this comment is not valid UTF-8, and formatting would lose its characters', {
      span: { source, start, end: start + 1 },
      suggestion: 'save the file as UTF-8',
    });
  }
  return encodeText(result.text, encoding);
}

/** A link stays a link, and the file keeps its permissions. */
function replace(path: string, bytes: Uint8Array): void {
  const target = realpathSync(path);
  accessSync(target, constants.W_OK);
  const { mode } = statSync(target);
  writeAtomically(target, (descriptor) => {
    fchmodSync(descriptor, mode);
    writeFileSync(descriptor, bytes);
  });
}

/** Tells whether the file was not yet formatted. */
function formatFile(path: string, flags: Flags): boolean {
  const symbols = flags.ascii ? 'ascii' : flags.unicode ? 'unicode' : 'as-written';
  const before = withFile('read', path, () => readFileSync(path === STANDARD_INPUT ? 0 : path));
  const after = formatBytes(path, before, symbols);
  const differs = !before.equals(after);
  if (flags.check) {
    if (differs) print(`${printable(path)} is not formatted\n`);
  } else if (path === STANDARD_INPUT) {
    process.stdout.write(after);
  } else if (differs) {
    withFile('write', path, () => replace(path, after));
    print(`formatted ${printable(path)}\n`);
  }
  return differs;
}

function run(paths: string[], flags: Flags): void {
  let exitCode: number = EXIT.holds;
  for (const path of paths.flatMap((given) => (given === STANDARD_INPUT ? [given] : specFiles(given)))) {
    try {
      if (formatFile(path, flags) && flags.check) exitCode = Math.max(exitCode, EXIT.violated);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      printDiagnostics(error.diagnostics);
      exitCode = EXIT.error;
    }
  }
  process.exitCode = exitCode;
}
