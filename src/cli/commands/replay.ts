import type { Command } from 'commander';
import type { PropertyOptions } from '../../check/options.js';
import { replayFile } from '../../check/replay/replay.js';
import { assertDeliverable, deliver, withDeliveryFlags, type DeliveryFlags } from '../deliver.js';
import { loadOptionsOf, withPropertyFlags, withSpecFlags, type SpecFlags } from '../flags.js';

interface Flags extends SpecFlags, DeliveryFlags, PropertyOptions {}

export function define(command: Command): void {
  withSpecFlags(command).argument('<trace>', 'a trace in the Informal Trace Format, or the output of --json');
  withDeliveryFlags(withPropertyFlags(command)).action(run);
}

async function run(file: string, trace: string, flags: Flags): Promise<void> {
  assertDeliverable(flags, [file, trace]);
  await deliver(await replayFile(file, trace, { ...flags, ...loadOptionsOf(flags) }), flags);
}
