import type { Command } from 'commander';
import { inductSpec } from '../../check/induct/induct.js';
import type { InductOptions } from '../../check/options.js';
import { openSpec } from '../../check/open.js';
import { inductionReport } from '../../report/induct.js';
import { attended } from '../attend.js';
import { assertDeliverable, deliver, type DeliveryFlags } from '../deliver.js';
import { loadOptionsOf, names, repeated, seconds, wholeNumber, withSpecFlags, type SpecFlags } from '../flags.js';

interface Flags extends SpecFlags, DeliveryFlags, InductOptions {}

export function define(command: Command): void {
  withSpecFlags(command)
    .option('--only <A,B>', 'take only these invariants and assertions (default: all)', names)
    .option('--all', 'go on after a failure, and show one for each invariant that has any')
    .optionsGroup('Search:')
    .option('--no-reduce', 'try dead variables at all their values too')
    .option('--max-states <n>', 'give up after this many states', wholeNumber(1))
    .option('--timeout <seconds>', 'give up after this long', seconds)
    .optionsGroup('Output:')
    .option('--show <expr>', 'add the value of an expression to the states shown (repeatable)', repeated)
    .option('--json', 'print one JSON object in place of the report')
    .option('--itf <file>', 'save the first failure in the Informal Trace Format')
    .action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  assertDeliverable(flags, [file]);
  const spec = openSpec(file, loadOptionsOf(flags));
  const result = await attended(({ signal, onProgress }) => inductSpec(spec, { ...flags, signal, onProgress }));
  await deliver(result, flags, inductionReport);
}
