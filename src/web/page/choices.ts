import { clipped } from '../../core/wording.js';
import type { Prospects } from '../protocol.js';
import { html, laneColour, span, type Child } from './dom.js';
import { codeOf, effectsOf, equations } from './step-text.js';
import { stretchesOf } from './stretches.js';
import type { View } from './view.js';

export interface Choose {
  readonly take: (choice: number) => void;
  readonly start: (choice: number) => void;
}

/** The enabled steps by process, each with what it would change, and then the initial states. */
export function choicesOf(
  view: Pick<View, 'spec' | 'run' | 'preferences'>,
  { steps, starts, notes }: Prospects,
  choose: Choose,
): Child[] {
  const choice = (click: () => void, key: string, ...content: Child[]): HTMLElement =>
    html('button', { type: 'button', class: 'row', click }, span('number', key), span('effects', ...content));
  const groups = stretchesOf(0, steps.length - 1, (i) => steps[i].step.lane).map(({ first, last, value: lane }) => {
    const rows = steps.slice(first, last + 1).map(({ step, remark }, i) => {
      const effects = effectsOf(view, step).filter(Boolean);
      return choice(
        () => choose.take(first + i),
        first + i < 9 ? String(first + i + 1) : '',
        step.mover !== view.run.lanes[lane] && html('b', {}, step.mover),
        ...effects,
        effects.length === 0 && span('quiet code', clipped(codeOf(view.spec, step), 48)),
        step.choices.length > 0 && span('quiet', `with ${equations(step.choices)}`),
        remark && span('broke', remark),
      );
    });
    const { from } = steps[first].step;
    const title = html('h3', {}, view.run.lanes[lane], from && span('quiet', `at ${from}`));
    return html('div', { class: 'offer', ...laneColour(lane) }, title, ...rows);
  });
  const others = starts.map((name, i) => choice(() => choose.start(i), '', name));
  return [
    ...groups,
    ...notes.map((note) => html('p', { class: 'quiet' }, note)),
    steps.length === 0 && html('p', { class: 'quiet' }, 'No step is enabled.'),
    others.length > 0 && html('div', { class: 'offer starts' }, html('h3', {}, 'Initial states'), ...others),
  ];
}
