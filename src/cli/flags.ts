import { InvalidArgumentError, type Command } from 'commander';
import type { LoadOptions } from '../ir/load.js';

/** What `withSpecFlags` adds to a command's options. */
export interface SpecFlags {
  readonly define?: Readonly<Record<string, string>>;
  readonly scenario?: string;
}

/** Adds the argument FILE and the flags that choose its constants. */
export function withSpecFlags(command: Command): Command {
  return command
    .argument('<file>', 'a .gcl file')
    .option('-D, --define <NAME=EXPR>', 'give a constant another value (repeatable)', definition)
    .option('--scenario <name>', "take a scenario's constants and its choice of properties");
}

export function withPropertyFlags(command: Command): Command {
  return command
    .option('--only <A,B>', 'check only these properties, and runtime', names)
    .option('--no-deadlock', 'do not count a state without a step as a failure');
}

export function withWorkersFlag(command: Command): Command {
  return command.option('--workers <n>', 'the number of threads (default: one for each core)', wholeNumber(1, 256));
}

export function withSearchFlags(command: Command): Command {
  return withWorkersFlag(command.optionsGroup('Search:'))
    .option('--no-reduce', 'search the plain state graph')
    .option('--max-states <n>', 'give up after this many states', wholeNumber(1))
    .option('--max-depth <n>', 'look no farther than this many steps', wholeNumber(0))
    .option('--timeout <seconds>', 'give up after this long', seconds)
    .option('--memory <size>', 'keep states on disk beyond this much memory, as in 4GB', bytes)
    .option('--fingerprint', 'keep 64 bits for each state, at a small and stated risk of missing one');
}

export function withClusterFlag(command: Command): Command {
  return command.option('--cluster <url>', 'share the work with "gcl worker" processes, through Redis');
}

export function loadOptionsOf({ define, scenario }: SpecFlags): LoadOptions {
  return { constants: define, scenario };
}

export function definition(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.*\S.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write NAME=EXPR, as in N=3.');
  return { ...earlier, [name]: value };
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** `A,B`, which may be given several times. */
export function names(text: string, earlier: readonly string[] = []): string[] {
  const listed = text.split(',').map((name) => name.trim());
  if (listed.includes('')) throw new InvalidArgumentError('Write names with commas between them.');
  return [...earlier, ...listed];
}

/** Digits may be grouped by `_` or `,`, and `5e6` will do. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_,]*(e\d+)?$/i.test(text) ? Number(text.replace(/[_,]/g, '')) : NaN;
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Write a whole number ${range}.`);
  };
}

export function seconds(text: string): number {
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+)([smh]?)$/.exec(text) ?? [];
  const value = Number(amount) * 60 ** Math.max(0, 'smh'.indexOf(unit));
  if (value > 0) return value;
  throw new InvalidArgumentError('Write a positive number of seconds, or a time such as 10m or 2h.');
}

/** Units are powers of 1024. */
export function bytes(text: string): number {
  const [, amount, unit = ''] = /^(\d+\.?\d*|\.\d+)\s*(?:([kmgt])i?)?b?$/i.exec(text) ?? [];
  const value = Math.floor(Number(amount) * 1024 ** ['', 'k', 'm', 'g', 't'].indexOf(unit.toLowerCase()));
  if (value >= 1024) return value;
  throw new InvalidArgumentError('Write a size such as 512MB or 4GB.');
}
