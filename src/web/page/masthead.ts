import { counted } from '../../core/wording.js';
import type { Finding, Problem, SpecData } from '../../report/html/page-data.js';
import { html, span, type Child } from './dom.js';
import { equations } from './step-text.js';

export function mastheadOf({ path, constants }: SpecData, summary: string, tools: readonly Child[]): HTMLElement {
  document.title = `${path} · gcl`;
  const title = html('h1', { title: path }, path);
  const facts = [
    html('span', { class: 'constants', title: equations(constants) }, equations(constants)),
    span('quiet', summary),
  ];
  return html('header', { class: 'masthead' }, title, ...facts, span('tools', ...tools));
}

export function problemsOf(problems: readonly Problem[]): Child {
  const blocks = problems.map(({ severity, text }) => html('pre', { class: severity }, text));
  if (problems.some(({ severity }) => severity === 'error'))
    return html('div', { class: 'problems', role: 'alert' }, ...blocks);
  const summary = counted(problems.length, 'warning');
  return problems.length > 0 && html('details', { class: 'problems' }, html('summary', {}, summary), ...blocks);
}

/** Why a property fails, or why a witness is one. */
export function findingOf({ message, bindings, parts, notes }: Finding, tone: string): HTMLElement {
  const sentence = `${message}${bindings.length > 0 ? `, for ${equations(bindings)}` : ''}`;
  const values = parts.map(({ name, value }) => span('part', html('code', {}, name), ' is ', html('b', {}, value)));
  return html(
    'div',
    { class: `finding ${tone}` },
    html('p', {}, html('strong', {}, sentence.replace(/^the /, 'The ')), ...values),
    notes.length > 0 && html('p', { class: 'notes' }, ...notes.map((note) => span('note', `${note} `))),
  );
}
