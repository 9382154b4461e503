import type { Run } from '../../report/html/page-data.js';
import { classes, fill, html, laneColour, span } from './dom.js';
import { phasesOf } from './phases.js';
import { stretchesOf, type Stretch } from './stretches.js';
import { writesShared, type Pane, type View } from './view.js';

/** With more nodes than this, their histories would crowd out the rest of the page. */
const MAX_NODE_ROWS = 8;
/** With more, no name would have room. */
const MAX_PHASES = 40;

interface Row {
  readonly name: string;
  readonly kind: 'mover' | 'phases' | 'history' | 'followed';
  readonly lane?: number;
  readonly bars: readonly HTMLElement[];
}

/** The whole run from left to right: who moves, how each node of the picture looks, and the cells that are followed. */
export function timelinePane(view: View): Pane {
  const { length } = view.run.frames;
  const names = html('div', { class: 'names' });
  const cursor = html('i', { class: 'cursor' });
  const scrub = (event: PointerEvent): void => {
    if (event.type === 'pointerdown') tracks.setPointerCapture(event.pointerId);
    if (!tracks.hasPointerCapture(event.pointerId)) return;
    const { left, width } = tracks.getBoundingClientRect();
    view.go(Math.floor(((event.clientX - left) / width) * length));
  };
  const tracks = html('div', {
    class: 'tracks',
    role: 'slider',
    tabindex: 0,
    'aria-label': 'Step',
    'aria-valuemin': 0,
    'aria-valuemax': length - 1,
    '--frames': length,
    pointerdown: scrub,
    pointermove: scrub,
  });

  function rebuild(): void {
    const rows = [...laneRows(view), ...nodeRows(view.run), ...followedRows(view)];
    const { loop } = view.run;
    const repeated = loop !== undefined && { first: Math.min(loop + 1, length - 1), last: length - 1, value: loop };
    fill(
      names,
      rows.map(({ name, kind, lane = 0 }) => html('div', { class: kind, title: name, ...laneColour(lane) }, name)),
    );
    fill(tracks, [
      repeated && bar(repeated, { class: 'repeated' }, span('tag', '↺ for ever')),
      ...rows.map(({ kind, bars }) => {
        const track = html('div', { class: kind });
        fill(track, bars);
        return track;
      }),
      cursor,
    ]);
  }

  function show(frame: number): void {
    cursor.style.setProperty('--first', String(frame));
    tracks.setAttribute('aria-valuenow', String(frame));
  }

  rebuild();
  const looping = view.run.loop !== undefined && 'looping';
  return { element: html('div', { class: classes('timeline', looping) }, names, tracks), show, rebuild };
}

function bar(
  { first, last }: Stretch<unknown>,
  attributes: Parameters<typeof html>[1],
  content?: Node | string,
): HTMLElement {
  return html('i', { ...attributes, '--first': first, '--size': last - first + 1 }, content);
}

function laneRows(view: View): Row[] {
  const { frames, lanes } = view.run;
  const rows = lanes.map((name, lane) => ({ name, lane, kind: 'mover' as const, bars: [] as HTMLElement[] }));
  const key = (frame: number): string => `${frames[frame].step?.lane} ${writesShared(view, frame)}`;
  for (const stretch of stretchesOf(1, frames.length - 1, key)) {
    const lane = frames[stretch.first].step?.lane ?? 0;
    rows[lane].bars.push(bar(stretch, { class: writesShared(view, stretch.first) && 'writes', ...laneColour(lane) }));
  }
  // A process that never moves is worth seeing; an action that is never taken is not.
  const shown = rows.filter(({ bars }, lane) => bars.length > 0 || lane < frames[0].places.length);
  const phases = phasesOf(view.run);
  return shown.flatMap((row) => [row, ...phaseRows(phases.get(row.lane), row.lane)]);
}

function phaseRows(phases: readonly string[] | undefined, lane: number): Row[] {
  if (!phases) return [];
  const named = stretchesOf(0, phases.length - 1, (frame) => phases[frame]).filter(({ value }) => value !== '');
  const bars = named.map((phase) => bar(phase, { title: phase.value, ...laneColour(lane) }, phase.value));
  return bars.length > MAX_PHASES ? [] : [{ name: '', kind: 'phases', bars }];
}

function nodeRows({ frames, drawings, pictures }: Run): Row[] {
  if (pictures.length === 0) return [];
  const ids = new Set(frames.flatMap((frame) => drawings[frame.drawings[0]].nodes.map(({ id }) => id)));
  const histories = [...ids].map((id) => ({
    id,
    looks: stretchesOf(0, frames.length - 1, (frame) => {
      const node = drawings[frames[frame].drawings[0]].nodes.find((other) => other.id === id);
      return node ? classes('look', node.colour, ...node.styles) : 'absent';
    }),
  }));
  const changing = histories.filter(({ looks }) => looks.length > 1);
  return (changing.length > MAX_NODE_ROWS ? [] : changing).map(({ id, looks }) => ({
    name: `node ${id}`,
    kind: 'history',
    bars: looks.map((look) => bar(look, { class: look.value })),
  }));
}

function followedRows({ run, preferences }: View): Row[] {
  return run.cells.flatMap((name, cell) => {
    if (!preferences.followed.has(name)) return [];
    const values = stretchesOf(0, run.frames.length - 1, (frame) => run.frames[frame].values[cell] ?? '');
    const bars = values.map((each) =>
      bar(each, { class: each.value === 'true' && 'on', title: each.value }, each.value),
    );
    return [{ name, kind: 'followed', bars }];
  });
}
