import type { List } from 'immutable';
import type { Shown } from '../../check/result.js';
import type { Trace, TraceStep } from '../../check/trace.js';
import { cellsOf, changesBetween, choicesIn, placesIn, shownIn, type Cell } from '../../check/view.js';
import type { State } from '../../core/evaluate.js';
import { showValue } from '../../core/show-value.js';
import { textOf, type Source, type Span } from '../../core/source.js';
import { cardinality, type Type } from '../../core/type.js';
import { valuesOf, type Value } from '../../core/value.js';
import type { StepEvent } from '../../interpreter/execute.js';
import type { Mover, Relation } from '../../ir/relation.js';
import { isTelling } from '../step-text.js';
import { draw } from './drawing.js';
import type { Drawing, Excerpt, Frame, Run, Step, Table } from './page-data.js';

/** An array with more elements than this is shown as one value. */
const MAX_TABLE_CELLS = 400;

/** One cell of a table. */
interface Reading {
  readonly name: string;
  readonly read: (state: State) => string | null;
}

/** Turns the traces of one spec into data for the page. */
export class RunWriter {
  private readonly variables: readonly Cell[];
  private readonly lanes: string[];
  private readonly tables: Table[] = [];
  private readonly readings: Reading[] = [];
  /** The explorer writes a run again after each step. */
  private readonly known = new WeakMap<State, { values: Frame['values']; drawings: string[] }>();

  constructor(
    private readonly relation: Relation,
    private readonly sources: readonly Source[],
    private readonly shown: readonly Shown[] = [],
  ) {
    this.variables = cellsOf(relation);
    const processesFirst = relation.movers.toSorted((a, b) => Number(isAction(a)) - Number(isAction(b)));
    this.lanes = [...new Set(processesFirst.map(laneName))];
    for (const { text, expr } of shown) {
      this.tables.push({ name: text, kind: 'expression', rows: [], columns: [], firstCell: this.readings.length });
      this.readings.push({ name: text, read: (state) => shownIn(expr, state) });
    }
    for (const variable of this.variables) this.addTable(variable);
  }

  run({ initial, steps, loop }: Trace): Run {
    const indices = new Map<string, number>();
    const frame = (state: State, step?: Step): Frame => {
      const { values, drawings } = this.contentOf(state);
      for (const drawing of drawings) if (!indices.has(drawing)) indices.set(drawing, indices.size);
      const places = placesIn(this.relation, state).map(({ point }) => ({
        name: point.name,
        excerpt: this.excerpt(point.span),
      }));
      return { values, places, drawings: drawings.map((drawing) => indices.get(drawing) ?? 0), step };
    };
    const all = loop?.step ? [...steps, loop.step] : steps;
    const frames = [
      frame(initial),
      ...all.map((step, i) => frame(step.state, this.step(i === 0 ? initial : all[i - 1].state, step))),
    ];
    return {
      lanes: this.lanes,
      tables: this.tables,
      cells: this.readings.map(({ name }) => name),
      pictures: this.relation.pictures.map(({ name }) => name),
      drawings: [...indices.keys()].map((drawing) => JSON.parse(drawing) as Drawing),
      frames,
      loop: loop?.to,
    };
  }

  step(before: State, { mover, span, events, state, brokeOff }: TraceStep): Step {
    const changes = changesBetween(this.variables, before, state)
      .filter(isTelling)
      .map(({ cell, ...change }) => ({
        table: cell.name,
        ...change,
      }));
    const shownChanges = this.shown
      .map(({ text, expr }) => ({
        table: text,
        name: text,
        before: shownIn(expr, before),
        after: shownIn(expr, state),
      }))
      .filter((change) => change.before !== change.after);
    const [from, to] = [before, state].map(
      (each) => placesIn(this.relation, each).find((place) => place.mover === mover)?.point,
    );
    return {
      lane: this.lanes.indexOf(laneName(mover)),
      mover: mover.name,
      from: from?.name,
      excerpt: this.excerpt(openingOf(span, to?.span)),
      trail: events.flatMap(spansOf).map((part) => this.excerpt(part)),
      choices: choicesIn(events),
      changes: [...changes, ...shownChanges],
      brokeOff,
    };
  }

  private excerpt(span: Span): Excerpt {
    return excerptOf(span, this.sources);
  }

  private contentOf(state: State): { values: Frame['values']; drawings: string[] } {
    const content = this.known.get(state) ?? {
      values: this.readings.map(({ read }) => read(state)),
      drawings: this.relation.pictures.map((picture) => JSON.stringify(draw(picture, state))),
    };
    this.known.set(state, content);
    return content;
  }

  private addTable({ name, type, owner, valueIn }: Cell): void {
    const { axes, element } = axesOf(type);
    const [columns = [], rows = []] = axes.toReversed();
    const kind = owner ? 'private' : 'shared';
    this.tables.push({ name, kind, owner: owner?.name, rows, columns, firstCell: this.readings.length });
    const paths = axes.reduce<number[][]>((all, axis) => all.flatMap((path) => axis.map((_, i) => [...path, i])), [[]]);
    for (const path of paths) {
      const read = (state: State): string | null => {
        const whole = valueIn(state);
        if (whole === undefined) return null;
        return showValue(path.length === 0 ? whole : ((whole as List<Value>).getIn(path) as Value), element);
      };
      const indices = path.map((i, axis) => axes[axis][i]).join(', ');
      this.readings.push({ name: path.length === 0 ? name : `${name}[${indices}]`, read });
    }
  }
}

/** Its `file` is -1 where the span lies in none of the sources. */
export function excerptOf({ source, start, end }: Span, sources: readonly Source[]): Excerpt {
  return { file: sources.findIndex(({ path }) => path === source.path), start, end };
}

function isAction({ agent }: Mover): boolean {
  return agent.kind === 'action';
}

/** An action may have hundreds of movers, so they share a lane. */
function laneName(mover: Mover): string {
  return isAction(mover) ? mover.agent.name : mover.name;
}

/** The indices of up to two dimensions of an array, and the type of what they lead to. */
function axesOf(type: Type): { axes: string[][]; element: Type } {
  const axes: string[][] = [];
  let element = type;
  while (element.kind === 'array' && axes.length < 2) {
    const { index } = element;
    const size = cardinality(index) * (axes.at(0)?.length ?? 1);
    if (size === 0 || size > MAX_TABLE_CELLS) break;
    axes.push(valuesOf(index).map((value) => showValue(value, index)));
    element = element.element;
  }
  return { axes, element };
}

/** A step's span may be a whole loop. This keeps its first line, as far as the place where the step came to rest. */
function openingOf(span: Span, rest: Span | undefined): Span {
  const restsWithin = rest?.source === span.source && span.start < rest.start && rest.start < span.end;
  const text = textOf(restsWithin ? { ...span, end: rest.start } : span);
  return { ...span, end: span.start + text.split(/\/\/|[\r\n]/, 1)[0].trimEnd().length };
}

function spansOf(event: StepEvent): Span[] {
  if (event.kind === 'failed') return [event.assertion.span];
  if (event.kind !== 'took') return [event.span];
  const { guard, site } = event.alternative;
  return guard && site !== undefined ? [guard.span] : [];
}
