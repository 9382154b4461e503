import type { NamedValue } from '../../check/result.js';
import { clipped } from '../../core/wording.js';
import type { Change, SpecData, Step } from '../../report/html/page-data.js';
import { html, span, type Child } from './dom.js';
import { isPrivate, visibleChanges, type View } from './view.js';

const MAX_CHANGES = 12;
const MAX_VALUE_WIDTH = 80;

/** An action starts at its name, which says nothing new, so it is told by what it went on to do. */
export function codeOf({ files }: SpecData, { from, excerpt, trail }: Step): string {
  const parts = from === undefined && trail.length > 0 ? trail : [excerpt];
  const texts = parts.map(({ file, start, end }) => files[file].text.slice(start, end).replace(/\s+/g, ' '));
  return [...new Set(texts)].join('; ');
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

function effect({ before, after, difference }: Change, name: string, kind: string): HTMLElement {
  if (difference) return span(`effect ${kind}`, `${name} `, html('b', {}, clipped(difference, 2 * MAX_VALUE_WIDTH)));
  const was = span('was', before === undefined ? '= ' : `${clipped(before, MAX_VALUE_WIDTH)} → `);
  return span(`effect ${kind}`, `${name} `, was, html('b', {}, clipped(after, MAX_VALUE_WIDTH)));
}
