import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { originOf, parseTrace, readTraceFile } from '../../check/itf/read.js';
import { textsOf } from '../../check/open.js';
import { readUpTo } from '../../check/read-file.js';
import { printable } from '../../report/text.js';
import { serve } from '../../web/server.js';
import { Session } from '../../web/session.js';
import { loadOptionsOf, wholeNumber, withSpecFlags, type SpecFlags } from '../flags.js';
import { print, printDiagnostics } from '../output.js';

interface Flags extends SpecFlags {
  readonly port?: number;
  readonly trace?: string;
  readonly open: boolean;
}

export function define(command: Command): void {
  withSpecFlags(command)
    .option('--trace <file>', 'start with a saved trace, and with the constants that it was made with')
    .option('--port <number>', 'listen on this port of 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .option('--no-open', 'only print the address')
    .action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  // A spec with errors can be mended while the page shows them, but a wrong path cannot.
  readUpTo(file, 0);
  const trace = flags.trace === undefined ? undefined : readTraceFile(flags.trace);
  const { constants, scenario } = loadOptionsOf(flags);
  const origin = trace && scenario === undefined ? originOf(parseTrace(trace)) : {};
  const options = { constants: { ...textsOf(origin.constants), ...constants }, scenario: scenario ?? origin.scenario };
  const session = new Session(file, options);
  if (trace) await session.load(trace);
  printDiagnostics(session.diagnostics);
  const { url, close } = await serve(session, flags.port ?? 0);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void close());
  print(`Exploring ${printable(file)} at ${url}\nCtrl-C ends.\n`);
  if (flags.open && process.stdout.isTTY) openInBrowser(url);
}

/** Where there is no browser to open, the printed address will do. */
function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
