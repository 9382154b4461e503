import type { Command } from 'commander';
import { checkSpec } from '../../check/check.js';
import { inputError } from '../../check/faults.js';
import { openSpec, type Spec } from '../../check/open.js';
import type { CheckOptions } from '../../check/options.js';
import { orErrorResult, type CheckResult } from '../../check/result.js';
import { LimitExceeded } from '../../core/limits.js';
import { attended, type Attendance } from '../attend.js';
import { assertDeliverable, deliver, save, withDeliveryFlags, type DeliveryFlags } from '../deliver.js';
import { assertWritable } from '../destination.js';
import {
  loadOptionsOf,
  withClusterFlag,
  withPropertyFlags,
  withSearchFlags,
  withSpecFlags,
  type SpecFlags,
} from '../flags.js';
import { exitIfWritten } from '../output.js';

interface Flags extends SpecFlags, DeliveryFlags, CheckOptions {
  readonly dot?: string;
  readonly watch?: boolean;
}

export function define(command: Command): void {
  withPropertyFlags(withSpecFlags(command))
    .option('--all', 'go on after a violation, until every property is decided')
    .option('--coverage', 'list the alternatives and actions that are never taken')
    .option('--watch', 'check again whenever the file or one of its imports is saved');
  withSearchFlags(command)
    .option('--store <dir>', 'write checkpoints to this folder')
    .option('--resume', "go on from the store's last checkpoint");
  withDeliveryFlags(withClusterFlag(command))
    .option('--dot <file>', 'save the state graph of a small spec for Graphviz')
    .action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  assertDeliverable(flags, [file]);
  if (flags.dot !== undefined) assertWritable(flags.dot, [file]);
  const check = (attendance: Attendance): Promise<CheckResult> =>
    orErrorResult(async () => {
      const spec = openSpec(file, loadOptionsOf(flags));
      if (flags.dot !== undefined) await saveGraph(spec, flags.dot);
      return checkSpec(spec, { ...flags, ...attendance });
    });
  if (!flags.watch) return deliver(await attended(check), flags).then(exitIfWritten);
  if (flags.store !== undefined) throw inputError('bad-option', '--watch and --store do not go together');
  const { keepChecking } = await import('../watch.js');
  await keepChecking(file, check, flags);
}

async function saveGraph({ relation }: Spec, path: string): Promise<void> {
  const { stateGraph } = await import('../../report/dot.js');
  try {
    save(path, stateGraph(relation));
  } catch (error) {
    throw error instanceof LimitExceeded ? inputError('graph-too-large', error.message) : error;
  }
}
