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
  // ['name', { summary: 'what it does', load: () => import('./commands/name.js') }],
]);
