import { clipped, counted } from '../../core/wording.js';
import type { Run } from '../../report/html/page-data.js';
import { button, fill, html, laneColour, panel, reveal, span, type Child } from './dom.js';
import { phasesOf } from './phases.js';
import { codeOf, effectsOf, equations } from './step-text.js';
import { foldsOf, singles, stretchesOf, type Stretch } from './stretches.js';
import { writesShared, type Pane, type View } from './view.js';

/** Of a longer run, only this many steps are listed at a time, which keeps the page quick. */
const PAGE = 1000;

/** The steps from top to bottom, each process's turns in a lane of its own. */
export function lanesPane(view: View): Pane {
  const { run, preferences } = view;
  const last = run.frames.length - 1;
  const list = html('div', { class: 'body', tabindex: -1 });
  const phases = phasesOf(run);
  const opened = new Set<number>();
  const foldButton = button('Fold', 'Fold long runs of one process (F)', () => {
    preferences.folding = !preferences.folding;
    opened.clear();
    view.refresh();
  });
  /** For each frame, its own row or the fold that it is in. */
  let rows: HTMLElement[] = [];
  let page = pageOf(last);
  let peek: HTMLElement | undefined;

  function stepRow(frame: number): HTMLElement {
    const { step } = run.frames[frame];
    const effects = step ? effectsOf(view, step).filter(Boolean) : [span('quiet', 'The initial state')];
    const code = step && effects.length === 0 && span('quiet code', clipped(codeOf(view.spec, step), 48));
    // A choice that changes nothing may still be what matters, such as shading a node that is black already.
    const chosen = code && step.choices.length > 0 && span('effect private', `chose ${equations(step.choices)}`);
    const attributes = { class: 'row', 'data-frame': frame, click: () => view.go(frame) };
    const place =
      step?.from !== undefined &&
      html('span', { class: 'place', title: step.from }, step.from.replace(/^.* (?=line \d)/, ''));
    return html('div', attributes, span('number', String(frame)), span('effects', ...effects, code, chosen), place);
  }

  function foldRow({ first, last }: Stretch<unknown>): HTMLElement {
    const open = opened.has(first);
    const summary = [span('size', counted(last - first + 1, 'step')), span('route', routeOf(run, phases, first, last))];
    const click = (): void => {
      if (!opened.delete(first)) opened.add(first);
      const replacement = foldRow({ first, last, value: undefined });
      fold.replaceWith(replacement);
      replacement.querySelector('button')?.focus();
      view.go(first);
    };
    const attributes = { type: 'button', 'aria-expanded': String(open), title: `Steps ${first} to ${last}`, click };
    const fold = html('div', { class: 'fold' }, html('button', attributes, span('number'), ...summary));
    for (let frame = first; frame <= last; frame++) rows[frame] = open ? fold.appendChild(stepRow(frame)) : fold;
    return fold;
  }

  function turn({ first, last: end }: Stretch<unknown>, order: readonly number[]): HTMLElement {
    const { lane = 0, mover = '' } = run.frames[first].step ?? {};
    const matters = (frame: number): boolean => frame === last || writesShared(view, frame);
    const items = (preferences.folding ? foldsOf(first, end, matters) : singles(first, end)).map((item) =>
      item.value === 'fold' ? foldRow(item) : (rows[item.first] = stepRow(item.first)),
    );
    const size = end > first && span('quiet', counted(end - first + 1, 'step'));
    const card = html('div', { class: 'turn', ...laneColour(lane), '--place': order.indexOf(lane) });
    fill(card, [html('h3', {}, mover, size), ...items]);
    return card;
  }

  function pager(label: string, frame: number): HTMLElement {
    return button(label, `Step ${frame}`, () => view.go(frame));
  }

  function rebuild(): void {
    const order = activeLanes(run);
    const [top, bottom] = [page * PAGE + 1, Math.min(last, (page + 1) * PAGE)];
    const turns = (first: number, end: number): HTMLElement[] =>
      stretchesOf(Math.max(first, top), Math.min(end, bottom), (frame) => run.frames[frame].step?.mover).map(
        (stretch) => turn(stretch, order),
      );
    const rails = order.map((lane, place) => html('i', { class: 'rail', ...laneColour(lane), '--place': place }));
    rows = [stepRow(0)];
    const { loop } = run;
    const content: Child[] = [
      ...rails,
      page === 0 ? rows[0] : pager('Earlier steps', top - 1),
      ...turns(1, loop ?? last),
    ];
    if (loop !== undefined && (loop < bottom || bottom === last)) {
      const title = loop === last ? 'The run stays in this state for ever' : 'These steps repeat for ever';
      const ending = loop < last && bottom === last && html('p', {}, `↺ and so back to state ${loop}`);
      content.push(html('div', { class: 'loop' }, html('p', {}, `↺ ${title}`), ...turns(loop + 1, last), ending));
    }
    if (bottom < last) content.push(pager('Later steps', bottom + 1));
    const track = html('div', { class: 'track', '--gaps': Math.max(1, order.length - 1) });
    fill(track, content);
    fill(list, [track]);
    foldButton.setAttribute('aria-pressed', String(preferences.folding));
  }

  function show(frame: number): void {
    if (page !== pageOf(frame)) {
      page = pageOf(frame);
      rebuild();
    }
    peek?.remove();
    list.querySelector('[aria-current]')?.removeAttribute('aria-current');
    // A fold stays shut while the reader steps through it, and shows the current step alone.
    peek = rows[frame].classList.contains('fold') ? rows[frame].appendChild(stepRow(frame)) : undefined;
    const row = peek ?? rows[frame];
    row.setAttribute('aria-current', 'step');
    reveal(list, row);
  }

  rebuild();
  return { element: panel('lanes', 'Steps', list, foldButton), show, rebuild };
}

function pageOf(frame: number): number {
  return Math.floor(Math.max(0, frame - 1) / PAGE);
}

/** The lanes in which something happens, in order. */
function activeLanes(run: Run): number[] {
  return [...new Set(run.frames.flatMap(({ step }) => (step ? [step.lane] : [])))].sort((a, b) => a - b);
}

/** What some steps of one process pass through: its phases, or else its labels, or else its lines. */
function routeOf(run: Run, phases: ReadonlyMap<number, readonly string[]>, first: number, last: number): string {
  const own = phases.get(run.frames[first].step?.lane ?? 0) ?? [];
  const passed = own.slice(first - 1, last).filter((phase) => phase !== '');
  if (passed.length > 0) return passed.filter((phase, i) => phase !== passed[i - 1]).join(' → ');
  const places = run.frames.slice(first, last + 1).flatMap(({ step }) => step?.from ?? []);
  const labels = places.filter((place) => !/\bline \d/.test(place));
  return [...new Set(labels.length > 0 ? labels : places)].join(', ');
}
