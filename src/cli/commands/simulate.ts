import type { Command } from 'commander';
import { openSpec } from '../../check/open.js';
import type { SimulateOptions } from '../../check/options.js';
import { simulateSpec } from '../../check/simulation/simulate.js';
import { attended } from '../attend.js';
import { assertDeliverable, deliver, withDeliveryFlags, type DeliveryFlags } from '../deliver.js';
import {
  loadOptionsOf,
  seconds,
  wholeNumber,
  withClusterFlag,
  withPropertyFlags,
  withSpecFlags,
  withWorkersFlag,
  type SpecFlags,
} from '../flags.js';

interface Flags extends SpecFlags, DeliveryFlags, SimulateOptions {}

export function define(command: Command): void {
  withPropertyFlags(withSpecFlags(command))
    .optionsGroup('Runs:')
    .option('--seed <n>', 'the same seed gives the same runs (default: a random one)', wholeNumber(0, 2 ** 32 - 1))
    .option('--runs <n>', 'how many runs (default: 10,000, or with --timeout as many as fit)', wholeNumber(1))
    .option('--max-depth <n>', 'the most steps in one run (default: 500)', wholeNumber(0, 1_000_000))
    .option('--timeout <seconds>', 'stop after this long', seconds);
  withDeliveryFlags(withClusterFlag(withWorkersFlag(command))).action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  assertDeliverable(flags, [file]);
  const spec = openSpec(file, loadOptionsOf(flags));
  await deliver(await attended((attendance) => simulateSpec(spec, { ...flags, ...attendance })), flags);
}
