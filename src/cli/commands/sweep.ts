import type { Command } from 'commander';
import { inputError } from '../../check/faults.js';
import type { SweepOptions } from '../../check/options.js';
import type { SweepRow } from '../../check/report-types.js';
import { MAX_ROWS, sweepSpec } from '../../check/sweep.js';
import { sweepSummary, SweepTable } from '../../report/sweep.js';
import { attended } from '../attend.js';
import { EXIT } from '../exit.js';
import { withClusterFlag, withPropertyFlags, withSearchFlags, withSpecFlags, type SpecFlags } from '../flags.js';
import { look, print, printJson } from '../output.js';

interface Flags extends SpecFlags, SweepOptions {
  readonly json?: boolean;
}

export function define(command: Command): void {
  withPropertyFlags(withSpecFlags(command)).option('--json', 'print one JSON object in place of the table');
  withClusterFlag(withSearchFlags(command))
    .addHelpText(
      'after',
      '\nEach -D gives a range (N=2..5), a list (CAS=true,false) or one value. Limits hold for each row.',
    )
    .action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  const axes = Object.fromEntries(Object.entries(flags.define ?? {}).map(([name, text]) => [name, valuesIn(text)]));
  if (Object.keys(axes).length === 0) {
    throw inputError('bad-option', 'there is nothing to sweep', { suggestion: 'give a range, as in -D N=2..5' });
  }
  const { style } = look();
  const table = new SweepTable(axes, style);
  const report = await attended((attendance, clear) => {
    const onRow = (row: SweepRow): void => {
      clear();
      if (!flags.json) print(table.add(row));
    };
    return sweepSpec(file, axes, { ...flags, ...attendance, onRow });
  });
  process.exitCode = EXIT[report.result];
  if (flags.json) printJson(report);
  else print(table.finish() + sweepSummary(report, style));
}

/** Splits at the commas outside brackets, and spells out ranges. Numbers come in ascending order. */
function valuesIn(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  const values = [...new Set(items.flatMap((item) => spelledOut(item.trim())))];
  return values.every((value) => /^-?\d+$/.test(value)) ? values.sort((a, b) => Number(a) - Number(b)) : values;
}

function spelledOut(item: string): string[] {
  const [, low, high] = (/^(-?\d+)\s*\.\.\s*(-?\d+)$/.exec(item) ?? []).map(Number);
  if (low === undefined) return [item];
  const length = high - low + 1;
  if (length >= 1 && length <= MAX_ROWS) return Array.from({ length }, (_, i) => String(low + i));
  throw inputError('bad-option', `the range ${item} ${length < 1 ? 'is empty' : `has more than ${MAX_ROWS} values`}`);
}
