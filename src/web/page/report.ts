import type { PropertyData, Report, Run } from '../../report/html/page-data.js';
import { fill, html, span } from './dom.js';
import { installKeys } from './keys.js';
import { findingOf, mastheadOf, problemsOf } from './masthead.js';
import { listing } from './source.js';
import { defaultPreferences } from './view.js';
import { viewerOf, type Viewer } from './viewer.js';

const SIGNS = { holds: '✓', violated: '✗', incomplete: '?' };

const MAX_FOLLOWED_AT_FIRST = 5;
/** Browsers limit how often a page may rewrite its address. */
const ADDRESS_DELAY = 200;

/** The verdicts, and the trace of the one that is chosen. The address ends in `#PROPERTY/STEP`, so it can be shared. */
export function showReport(root: HTMLElement, report: Report): void {
  const preferences = defaultPreferences();
  const traced = report.properties.filter(({ run }) => run);
  for (const name of worthFollowing(traced.at(0)?.run)) preferences.followed.add(name);
  const stage = html('div', { class: 'stage' });
  const chips = new Map(report.properties.map((property) => [property, chipOf(property, () => choose(property))]));
  let viewer: Viewer | undefined;
  let chosen: PropertyData | undefined;
  let addressTimer: number | undefined;

  function choose(property: PropertyData, frame = Infinity): void {
    const { run, finding, name, verdict } = property;
    if (!run) return;
    chosen = property;
    for (const other of traced) chips.get(other)?.setAttribute('aria-pressed', String(other === property));
    viewer?.stop();
    viewer = viewerOf(
      { spec: report, run, preferences, finding: verdict === 'violated' ? finding : undefined },
      (at) => {
        clearTimeout(addressTimer);
        const address = `#${encodeURIComponent(name)}/${at}`;
        addressTimer = window.setTimeout(() => history.replaceState(null, '', address), ADDRESS_DELAY);
      },
    );
    fill(stage, [finding && findingOf(finding, verdict), viewer.element]);
    viewer.go(frame);
  }

  function followAddress(): void {
    const [, name, frame] = /^#(.*)\/(\d+)$/.exec(location.hash) ?? [];
    const named = traced.find((property) => encodeURIComponent(property.name) === name);
    const first = traced.find(({ verdict }) => verdict === 'violated') ?? traced[0];
    choose(named ?? first, named ? Number(frame) : Infinity);
  }

  const next = (): void => choose(traced[(traced.findIndex((each) => each === chosen) + 1) % traced.length]);
  const switching = traced.length > 1 ? [{ keys: ['v'], shown: 'V', meaning: 'The next trace', act: next }] : [];
  const tools = installKeys(() => [...(viewer?.shortcuts ?? []), ...switching]);
  const verdicts = html('nav', { class: 'verdicts', 'aria-label': 'Verdicts' }, ...chips.values());
  fill(root, [mastheadOf(report, report.summary, tools), verdicts, problemsOf(report.problems), stage]);
  if (traced.length === 0) {
    const findings = report.properties.map(({ finding, verdict }) => finding && findingOf(finding, verdict));
    return fill(stage, [...findings, report.files.length > 0 && listing(report).element]);
  }
  followAddress();
  addEventListener('hashchange', followAddress);
}

/** Where there is no picture to tell the story, the shared values that change do, if they are few. */
function worthFollowing(run: Run | undefined): string[] {
  if (!run || run.pictures.length > 0) return [];
  const { cells, frames, tables } = run;
  const firstPrivate = tables.find(({ kind }) => kind === 'private')?.firstCell;
  const changing = cells
    .slice(0, firstPrivate)
    .filter((_, cell) => frames.some(({ values }) => values[cell] !== frames[0].values[cell]));
  return changing.length <= MAX_FOLLOWED_AT_FIRST ? changing : [];
}

function chipOf({ name, verdict, outcome, run }: PropertyData, click: () => void): HTMLElement {
  const content = [span('sign', SIGNS[verdict]), html('b', {}, name), ` ${outcome}`];
  const attributes = { class: `verdict ${verdict}` };
  return run
    ? html('button', { ...attributes, type: 'button', click }, ...content)
    : html('span', attributes, ...content);
}
