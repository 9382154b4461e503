import type { Command } from 'commander';

/**
 * A file of `commands/`. `define` adds the arguments, the options and the action. The action sets `process.exitCode`
 * to one of `EXIT`, or throws `InputError`. Anything else that it throws is reported as a fault of the checker.
 */
export interface CommandModule {
  readonly define: (command: Command) => void;
}

interface Entry {
  readonly summary: string;
  /** Only the command that runs is loaded. */
  readonly load: () => Promise<CommandModule>;
}

export const COMMANDS = new Map<string, Entry>([
  ['check', { summary: 'decide the properties of a spec', load: () => import('./commands/check.js') }],
  ['test', { summary: 'run the scenarios of files or folders', load: () => import('./commands/test.js') }],
  ['sweep', { summary: 'make a table of verdicts over constants', load: () => import('./commands/sweep.js') }],
  ['simulate', { summary: 'look for a violation in random runs', load: () => import('./commands/simulate.js') }],
  ['replay', { summary: 'check a recorded trace against a spec', load: () => import('./commands/replay.js') }],
  ['induct', { summary: 'decide whether the invariants are inductive', load: () => import('./commands/induct.js') }],
  ['explore', { summary: 'step through a spec in a browser', load: () => import('./commands/explore.js') }],
  ['fmt', { summary: 'format specs in place', load: () => import('./commands/fmt.js') }],
  ['lsp', { summary: 'serve an editor as its language server', load: () => import('./commands/lsp.js') }],
  ['examples', { summary: 'list the bundled specs, or copy one', load: () => import('./commands/examples.js') }],
  ['worker', { summary: 'do the jobs of a cluster', load: () => import('./commands/worker.js') }],
]);
