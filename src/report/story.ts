import { basename } from 'node:path';
import { lastState, statesOf } from '../check/moves.js';
import type { Explanation, NamedValue, Shown } from '../check/result.js';
import type { Trace, TraceStep } from '../check/trace.js';
import { cellsOf, changesBetween, placesIn, shownIn, valuesIn, type Cell } from '../check/view.js';
import type { State } from '../core/evaluate.js';
import type { Source } from '../core/source.js';
import { clipped } from '../core/wording.js';
import type { Mover } from '../ir/relation.js';
import { excerptLines } from './diagnostics.js';
import { isTelling, quotesOf, tellingChoices, turnsOf, type Quote } from './step-text.js';
import type { Style } from './style.js';
import { flowed, padded, printable, widest } from './text.js';

export interface Look {
  readonly style: Style;
  /** The columns that a line should keep within. Values are never cut to fit. */
  readonly width: number;
  /** The file that the user named. */
  readonly main?: Source;
}

const MOVER_COLOURS = ['cyan', 'magenta', 'blue', 'yellow', 'green'] as const;

/** A trace as text: the first state, each step with what it chose and changed, and the last state. */
export function storyLines(
  trace: Trace,
  look: Look,
  shown: readonly Shown[] = [],
  opening = 'Initial state',
): string[] {
  return new Story(trace, look, shown).lines(opening);
}

class Story {
  private readonly cells: readonly Cell[];
  /** With the step that closes a loop. */
  private readonly steps: readonly TraceStep[];
  /** The file whose lines need no name: the one that is quoted most. */
  private readonly home?: Source;
  private readonly widths: { readonly number: number; readonly mover: number; readonly line: number };

  constructor(
    private readonly trace: Trace,
    private readonly look: Look,
    private readonly shown: readonly Shown[],
  ) {
    this.cells = cellsOf(trace.relation);
    this.steps = trace.loop?.step ? [...trace.steps, trace.loop.step] : trace.steps;
    const quotes = this.steps.flatMap(quotesOf);
    const share = (source: Source): number => quotes.filter((quote) => quote.source === source).length;
    [this.home] = [...new Set(quotes.map(({ source }) => source))].sort((a, b) => share(b) - share(a));
    this.widths = {
      number: String(this.steps.length).length,
      mover: widest(this.steps.map(({ mover }) => mover.name)),
      line: widest(quotes.map((quote) => this.labelOf(quote))),
    };
  }

  lines(title: string): string[] {
    const { trace, steps } = this;
    const { style, main } = this.look;
    const states = statesOf(trace);
    const loopStart = trace.loop?.step ? trace.loop.to : undefined;
    const told = steps.flatMap((step, i) => [
      ...(i === loopStart ? ['', `  ${style.bold.yellow('╭─ the loop begins')}`] : []),
      ...this.stepLines(step, i + 1, states[i]).map((line) =>
        loopStart !== undefined && i >= loopStart ? `  ${style.yellow('│')} ${line}` : `    ${line}`,
      ),
    ]);
    const opening = this.stateLines(trace.brokeOff ? 'Values when the initialisation broke off' : title, trace.initial);
    if (this.home && main && this.home !== main)
      opening.push('', style.dim(`  The lines are in ${printable(this.home.path)}.`));
    if (steps.length === 0) return opening;
    if (loopStart !== undefined) {
      const closing = `  ${style.bold.yellow(`╰─ and again from step ${loopStart + 1}, for ever`)}`;
      const repeated =
        loopStart > 0 ? ['', ...this.stateLines('State at the start of the loop', states[loopStart])] : [];
      return [...opening, ...(loopStart > 0 ? [''] : []), ...told, closing, ...repeated];
    }
    const ending = trace.steps.at(-1)?.brokeOff ? 'Values when the step broke off' : 'Last state';
    return [...opening, '', ...told, '', ...this.stateLines(ending, lastState(trace))];
  }

  private stateLines(title: string, state: State): string[] {
    const { style, width } = this.look;
    const values = valuesIn(this.cells, state);
    const of = (owner?: Mover): string[] =>
      values.filter(({ cell }) => cell.owner === owner).map(({ name, value }) => `${ownName(name, owner)} = ${value}`);
    const places = placesIn(this.trace.relation, state);
    const nameWidth = widest(places.map(({ mover }) => mover.name));
    const where = places.map(({ point }) => (point.step ? `at ${point.name}` : 'done'));
    const processLines = places.flatMap(({ mover }, i) => {
      const opening = `    ${this.paint(mover)(padded(mover.name, nameWidth))}  ${padded(where[i], widest(where))}   `;
      return flowed(opening, of(mover), width);
    });
    const extra = this.shownIn(state).map((value) => style.italic(equation(value)));
    return [`  ${style.bold(title)}`, ...flowed('    ', [...of(), ...extra], width), ...processLines].filter(Boolean);
  }

  private stepLines(step: TraceStep, number: number, before: State): string[] {
    const { style, width } = this.look;
    const { widths } = this;
    const heading = `${String(number).padStart(widths.number)}  ${this.paint(step.mover)(padded(step.mover.name, widths.mover))}`;
    const blank = ' '.repeat(widths.number + 2 + widths.mover);
    const codeWidth = Math.max(40, width - blank.length - widths.line - 9);
    const code = quotesOf(step).map((quote, i) => {
      const gutter = style.dim(`${this.labelOf(quote).padStart(widths.line)} │`);
      return `${i === 0 ? heading : blank}  ${gutter} ${style.dim(clipped(printable(quote.text), codeWidth))}`;
    });
    const changes = changesBetween(this.cells, before, step.state).filter(isTelling);
    const choices = tellingChoices(step, changes).map((choice) => printable(equation(choice)));
    const effects = [
      ...turnsOf(step).map((turn) => printable(clipped(turn, 48))),
      ...(choices.length > 0 ? [`chose ${choices.join(', ')}`] : []),
      ...changes.map(({ cell, name, before: old, after, difference }) => {
        const label = cell.owner === step.mover ? ownName(name, step.mover) : style.bold(name);
        if (difference) return `${label} ${style.bold(difference)}`;
        return old === undefined ? `${label} = ${after}` : `${label}: ${old} → ${style.bold(after)}`;
      }),
      ...this.shownIn(step.state).map((value) => style.italic(equation(value))),
      ...(step.brokeOff ? [style.red('the step breaks off here')] : []),
    ];
    const indent = `${blank}  ${' '.repeat(widths.line)} ${style.dim('│')}     `;
    return [...code, ...(effects.length > 0 ? flowed(indent, effects, width - 4, indent) : [])];
  }

  private labelOf({ source, line }: Quote): string {
    return source === this.home ? String(line) : `${printable(basename(source.path))}:${line}`;
  }

  private shownIn(state: State): NamedValue[] {
    return this.shown.map(({ text, expr }) => ({ name: printable(text), value: printable(shownIn(expr, state)) }));
  }

  private paint(mover: Mover): Style {
    const index = this.trace.relation.movers.indexOf(mover);
    return this.look.style[MOVER_COLOURS[index % MOVER_COLOURS.length]];
  }
}

function equation({ name, value }: NamedValue): string {
  return `${name} = ${value}`;
}

/** A process's own variable, as that process calls it. */
function ownName(name: string, owner?: Mover): string {
  return owner ? name.slice(owner.name.length + 1) : name;
}

/** What failed, where, for which values of its quantifiers, and the values of its parts. */
export function explanationLines(explanation: Explanation, { style }: Look, paint: Style = style.red): string[] {
  const { message, span, bindings, parts, notes } = explanation;
  const instance = bindings.length > 0 ? `, for ${bindings.map(equation).join(', ')}` : '';
  const names = parts.map(({ name, depth }) => '  '.repeat(depth) + clipped(printable(name), 64));
  const table = parts.map(
    ({ value }, i) => `    ${padded(names[i], widest(names))}  ${style.dim('is')} ${style.bold(value)}`,
  );
  return [
    `  ${paint.bold(printable(message + instance))}`,
    ...(span ? excerptLines(span, style, paint).map((line) => `  ${line}`) : []),
    ...table,
    ...(notes.length > 0 && (span || parts.length > 0) ? [''] : []),
    ...notes.map((note) => `    ${printable(note)}`),
  ];
}
