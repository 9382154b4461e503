import type { Axes } from '../check/options.js';
import type { PropertyReport, SweepReport, SweepRow } from '../check/report-types.js';
import { isRuledOut } from '../check/sweep.js';
import { grouped } from '../core/wording.js';
import type { Style } from './style.js';
import { padded, printable, widest } from './text.js';
import { constantsText, diagnosticText, paintFor } from './verdicts.js';

const STATES_WIDTH = '999,999,999'.length;
const VERDICT_WIDTH = 'violated (99)'.length;

/** A table that is printed a row at a time, so its widths are fixed in advance. */
export class SweepTable {
  private readonly axes: readonly { readonly name: string; readonly width: number }[];
  /** Until a row has no error, the columns are unknown. */
  private heldBack: SweepRow[] | undefined = [];

  constructor(
    axes: Axes,
    private readonly style: Style,
  ) {
    this.axes = Object.entries(axes).map(([name, values]) => ({ name, width: widest([name, ...values.map(String)]) }));
  }

  /** The text to print now. */
  add(row: SweepRow): string {
    if (!this.heldBack) return this.row(row);
    this.heldBack.push(row);
    return row.result === 'error' ? '' : this.finish();
  }

  /** The heading and the rows that have been held back, if any have. */
  finish(): string {
    const rows = this.heldBack;
    this.heldBack = undefined;
    return rows ? this.heading(rows.at(-1)?.properties ?? []) + rows.map((row) => this.row(row)).join('') : '';
  }

  private heading(columns: readonly PropertyReport[]): string {
    const axes = this.axes.map(({ name, width }) => padded(printable(name), width));
    const properties = columns.map(({ name }) => padded(name, VERDICT_WIDTH));
    return `${this.style.bold([...axes, 'states'.padStart(STATES_WIDTH), ...properties].join('  ').trimEnd())}\n`;
  }

  private row(row: SweepRow): string {
    const axes = this.axes.map(({ name, width }) => padded(printable(row.constants[name]), width));
    return `${[...axes, ...this.cells(row)].join('  ').trimEnd()}\n`;
  }

  private cells(row: SweepRow): string[] {
    const { style } = this;
    const noStates = '-'.padStart(STATES_WIDTH);
    if (isRuledOut(row)) return [noStates, style.dim('ruled out by an "assume"')];
    const error = row.diagnostics.find(({ severity }) => severity === 'error');
    if (error) return [noStates, style.red(diagnosticText(error))];
    const verdicts = row.properties.map((property) => {
      const text = cellText(property);
      const gap = ' '.repeat(Math.max(0, Math.max(VERDICT_WIDTH, widest([property.name])) - text.length));
      return paintFor(property.result, style)(text) + gap;
    });
    return [grouped(row.states).padStart(STATES_WIDTH), ...verdicts];
  }
}

function cellText({ result, steps, bound }: PropertyReport): string {
  if (bound !== undefined) return `within ${bound}`;
  return result === 'violated' && steps !== undefined ? `violated (${steps})` : result;
}

export function sweepSummary({ result, firstFailures, rows }: SweepReport, style: Style): string {
  const lines = firstFailures.map(
    ({ name, constants }) => `${name} first fails at ${printable(constantsText(constants))}.`,
  );
  if (
    rows.some(({ properties }) => properties.some((each) => each.result === 'violated' && each.steps !== undefined))
  ) {
    lines.push(style.dim('In brackets: the steps of the counterexample.'));
  }
  const closing = {
    holds: 'Everything holds at these values.',
    violated: undefined,
    incomplete: 'Nothing fails, but not everything is decided.',
    error: 'The spec has errors at some of these values.',
  }[result];
  return `\n${[...(closing ? [paintFor(result, style).bold(closing)] : []), ...lines].join('\n')}\n`;
}
