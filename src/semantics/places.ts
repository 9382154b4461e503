// The places that `P@where` can name.
import type { Name, Place } from '../syntax/tree.js';
import type { Block, Item, Process, ProcessHead, Slot } from './checked.js';
import type { Context } from './context.js';
import { attempt } from './problems.js';
import { openCallsOf, openItemsOf, rests } from './resting.js';
import { meaningAt } from './scope.js';

/** A label, in a process's own body or in that of a procedure which it calls. */
export interface LabelSite {
  readonly label: Name;
  readonly item: Item;
  readonly body: Block;
}

const labelsOfProcess = new WeakMap<Process, ReadonlyMap<string, readonly LabelSite[]>>();

export function labelsOf(process: Process): ReadonlyMap<string, readonly LabelSite[]> {
  const known = labelsOfProcess.get(process);
  if (known) return known;
  const sites = new Map<string, LabelSite[]>();
  for (const { body } of [process, ...openCallsOf(process.body)]) {
    for (const item of openItemsOf(body)) {
      for (const label of item.labels) sites.set(label.text, [...(sites.get(label.text) ?? []), { label, item, body }]);
    }
  }
  labelsOfProcess.set(process, sites);
  return sites;
}

/** The stretches of source that `from..to` stands for: one in each body that has both labels, or else the only pair. */
export function stretchesOf(process: Process, from: string, to: string): [first: Item, last: Item][] {
  const [starts, ends] = [from, to].map((label) => labelsOf(process).get(label) ?? []);
  const pairs = starts.flatMap((start) => ends.map((end) => ({ start, end })));
  const meant = pairs.length === 1 ? pairs : pairs.filter(({ start, end }) => start.body === end.body);
  return meant.map(({ start, end }) => [start.item, end.item]);
}

export function checkPlaces(context: Context, head: ProcessHead, places: readonly Place[]): void {
  const process = context.processes.get(head);
  if (!process) return;
  for (const place of places) attempt(() => checkPlace(context, process, place));
}

function checkPlace(context: Context, process: Process, { from, to, span }: Place): void {
  const { problems } = context;
  const { scope } = process;
  const labels = labelsOf(process);
  if (!to && !labels.has(from.text)) {
    const entry = scope.find(from.text);
    if (entry?.symbol.kind === 'procedure') return requireResting(context, process, from);
    if (from.text === 'done') return;
  }
  for (const name of to ? [from, to] : [from]) {
    const sites = labels.get(name.text);
    if (!sites) {
      const advice = problems.didYouMean(name, [
        ...labels.keys(),
        ...(to ? [] : ['done', ...scope.names(['procedure'])]),
      ]);
      problems.fail('unknown-label', `${process.head.name} has no label ${name.text}`, name.span, advice);
    }
    sites?.forEach(({ label }) => context.symbols.refer(label.span, name.span));
  }
  if (!to) return;
  const stretches = stretchesOf(process, from.text, to.text);
  if (stretches.length === 0) {
    problems.fail('ambiguous-name', `several procedures have a label ${from.text} or ${to.text}, and none both`, span);
  }
  if (stretches.some(([{ span: first }, { span: last }]) => first.source !== last.source || first.start > last.start)) {
    problems.fail('label-order', `${from.text} does not come before ${to.text} in the same file`, span);
  }
}

function requireResting(context: Context, process: Process, name: Name): void {
  const entry = process.scope.find(name.text);
  const meaning = entry && meaningAt(entry, name);
  if (meaning?.kind !== 'procedure') return;
  const { procedure } = meaning.procedure.check();
  if (openCallsOf(process.body).has(procedure) && rests(procedure.body)) return;
  const message = `${process.head.name} never rests inside ${name.text}, so this is always false`;
  context.problems.warn('never-rests', message, name.span);
}

/** Refuses to look at a variable of a procedure that does not outlive a step. */
export function requireInState(context: Context, head: ProcessHead, slot: Slot, name: Name): void {
  const process = context.processes.get(head);
  if (!process) return;
  const stored = [...openCallsOf(process.body)].some(
    ({ body, parameters, variables }) =>
      rests(body) && (parameters.includes(slot) || variables.some((variable) => variable.slot === slot)),
  );
  if (stored && slot.role !== 'reference') return;
  const reason = stored ? 'it stands for another variable' : `${head.name} never rests inside its procedure`;
  context.problems.report('not-in-state', `${name.text} is not part of the state: ${reason}`, name.span);
}
