import { clipped } from '../../core/wording.js';
import { button, classes, fill, html, laneColour, span, svg } from './dom.js';
import type { Shortcut } from './keys.js';
import { lanesPane } from './lanes.js';
import { picturePane } from './picture.js';
import { sourcePane } from './source.js';
import { statePane } from './state.js';
import { codeOf, equations } from './step-text.js';
import { timelinePane } from './timeline.js';
import { writesShared, type Pane, type View } from './view.js';

export interface Viewer {
  readonly element: HTMLElement;
  readonly shortcuts: readonly Shortcut[];
  /** To be called first once `element` is in the document. */
  readonly go: (frame: number) => void;
  readonly stop: () => void;
}

/** In milliseconds. Playing hurries through private work and lingers on what others can see. */
const PAUSE = { quiet: 110, shared: 900 };

const ICONS = {
  first: 'M3 3h2v10H3zM13 3v10L6 8z',
  back: 'M10.5 2.5 5 8l5.5 5.5 1.2-1.2L7.4 8l4.3-4.3z',
  play: 'M4.5 2.5v11L13.5 8z',
  pause: 'M4 3h3v10H4zM9 3h3v10H9z',
  next: 'M5.5 2.5 11 8l-5.5 5.5-1.2-1.2L8.6 8 4.3 3.7z',
  last: 'M11 3h2v10h-2zM3 3v10l7-5z',
};

/** All the panes for one run, kept at the same frame. `beside` goes under the steps. */
export function viewerOf(
  given: Omit<View, 'go' | 'refresh'>,
  moved: (frame: number) => void,
  beside?: Element,
): Viewer {
  const view: View = { ...given, go, refresh };
  const { frames, pictures } = view.run;
  const last = frames.length - 1;
  const [timeline, lanes, state, source] = [timelinePane, lanesPane, statePane, sourcePane].map((pane) => pane(view));
  const drawn = pictures.map((_, index) => picturePane(view, index, enlarge));
  const caption = captionPane(view);
  const panes = [timeline, lanes, state, source, caption, ...drawn];
  let current = 0;
  let timer: number | undefined;

  function show(frame: number): void {
    current = Math.max(0, Math.min(last, frame));
    for (const pane of panes) pane.show(current);
    moved(current);
  }

  function go(frame: number): void {
    stop();
    show(frame);
  }

  function refresh(): void {
    for (const pane of panes) pane.rebuild?.();
    show(current);
  }

  function enlarge(): void {
    view.preferences.enlarged = element.classList.toggle('enlarged');
    show(current);
  }

  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
    fill(playButton, [icon('play')]);
  }

  function playFrom(frame: number): void {
    show(frame);
    const { loop = last } = view.run;
    if (frame === last && loop === last) return stop();
    const pause = last < 30 || writesShared(view, frame) ? PAUSE.shared : PAUSE.quiet;
    timer = window.setTimeout(() => playFrom(frame === last ? loop + 1 : frame + 1), pause);
    fill(playButton, [icon('pause')]);
  }

  function seek(direction: number, wanted: (frame: number) => boolean): void {
    let frame = current + direction;
    while (frame > 0 && frame < last && !wanted(frame)) frame += direction;
    go(frame);
  }

  const play = (): void => (timer === undefined ? playFrom(current === last ? 0 : current + 1) : stop());
  const playButton = control('play', 'Play or pause (Space)', play);
  const startsTurn = (frame: number): boolean => frames[frame].step?.mover !== frames[frame - 1].step?.mover;
  const pair = (back: string[], on: string[], shown: string, meaning: string, wanted: typeof startsTurn): Shortcut => ({
    keys: [...back, ...on],
    shown,
    meaning,
    act: (key) => seek(back.includes(key) ? -1 : 1, wanted),
  });
  const fold = (): void => {
    view.preferences.folding = !view.preferences.folding;
    refresh();
  };
  const shortcuts = [
    pair(['ArrowLeft', 'k'], ['ArrowRight', 'j'], '← →', 'One step back or on (also K and J)', () => true),
    pair(
      ['Shift+ArrowLeft', 'p'],
      ['Shift+ArrowRight', 'n'],
      'P N',
      'To a step that changes a shared variable',
      (frame) => writesShared(view, frame),
    ),
    pair(['['], [']'], '[ ]', 'To where another process takes over', startsTurn),
    pair(['Home'], ['End'], 'Home End', 'To the first or the last state', () => false),
    { keys: [' '], shown: 'Space', meaning: 'Play or pause', act: play },
    { keys: ['f'], shown: 'F', meaning: 'Fold or unfold long runs of one process', act: fold },
    { keys: ['z'], shown: 'Z', meaning: 'Make the picture larger or smaller', act: enlarge },
  ];

  const controls = [
    control('first', 'First state (Home)', () => go(0)),
    control('back', 'Step back (←)', () => go(current - 1)),
    playButton,
    control('next', 'Step on (→)', () => go(current + 1)),
    control('last', 'Last state (End)', () => go(last)),
  ];
  const transport = html('div', { class: 'transport' }, span('controls', ...controls), caption.element);
  const gallery = drawn.length > 0 && html('div', { class: 'gallery' }, ...drawn.map((pane) => pane.element));
  const columns = [[lanes.element, beside], [gallery, state.element], [source.element]];
  const element = html(
    'main',
    { class: classes('viewer', drawn.length > 0 && 'pictured', view.preferences.enlarged && 'enlarged') },
    html('section', { class: 'panel overview', 'aria-label': 'Timeline' }, transport, timeline.element),
    ...columns.map((children) => html('div', { class: 'column' }, ...children)),
  );
  return { element, shortcuts, go, stop };
}

function icon(name: keyof typeof ICONS): SVGElement {
  return svg('svg', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: ICONS[name] }));
}

function control(name: keyof typeof ICONS, title: string, click: () => void): HTMLElement {
  return button(icon(name), title, click, 'button icon');
}

/** One line on the current step: who ran which code, and what it chose. */
function captionPane({ spec, run }: View): Pane {
  const element = html('p', { class: 'caption', 'aria-live': 'polite' });
  function show(frame: number): void {
    const { step } = run.frames[frame];
    const count = span('count', html('b', {}, `Step ${frame}`), ` of ${run.frames.length - 1}`);
    if (!step) return fill(element, [count, span('quiet', 'The initial state')]);
    fill(element, [
      count,
      html('b', { class: 'who', ...laneColour(step.lane) }, step.mover),
      step.from !== undefined && span('quiet', `at ${step.from}`),
      html('code', {}, clipped(codeOf(spec, step), 200)),
      step.choices.length > 0 && span('chosen', `with ${equations(step.choices)}`),
    ]);
  }
  return { element, show };
}
