import type { NamedValue } from '../../check/result.js';
import type { Change, Excerpt, SpecData, Step } from '../../report/html/page-data.js';
import { clipped } from './words.js';
import { html, span, type Child } from './dom.js';
import { isPrivate, visibleChanges, type View } from './view.js';

const MAX_CHANGES = 12;
const MAX_VALUE_WIDTH = 80;

export function codeOf({ files }: SpecData, { file, start, end }: Excerpt): string {
  return files[file].text.slice(start, end).replace(/\s+/g, ' ');
}

export function equations(values: readonly NamedValue[]): string {
  return values.map(({ name, value }) => `${name} = ${value}`).join(', ');
}

/** What a step changed, shared variables first. */
export function effectsOf(view: Pick<View, 'run' | 'preferences'>, step: Step): Child[] {
  const changes = visibleChanges(step, view.preferences);
  const own = changes.filter((change) => isPrivate(view.run, change));
  const effects = [
    ...changes.filter((change) => !own.includes(change)).map((change) => effect(change, change.name, 'shared')),
    ...own.map((change) => effect(change, change.name.replace(`${step.mover}.`, ''), 'private')),
  ];
  return [
    ...effects.slice(0, MAX_CHANGES),
    effects.length > MAX_CHANGES && span('quiet', `and ${effects.length - MAX_CHANGES} more`),
    step.brokeOff && span('broke', 'fails here'),
  ];
}

function effect({ before, after }: Change, name: string, kind: string): HTMLElement {
  const was = span('was', before === undefined ? '= ' : `${clipped(before, MAX_VALUE_WIDTH)} → `);
  return span(`effect ${kind}`, `${name} `, was, html('b', {}, clipped(after, MAX_VALUE_WIDTH)));
}
