import type { News, Position, Prospects, Snapshot } from '../protocol.js';
import { choicesOf } from './choices.js';
import { call, messageOf } from './client.js';
import { button, fill, html, panel } from './dom.js';
import { installKeys, type Shortcut } from './keys.js';
import { findingOf, mastheadOf, problemsOf } from './masthead.js';
import { queryOf } from './query.js';
import { defaultPreferences } from './view.js';
import { viewerOf, type Viewer } from './viewer.js';

/** The report's view of a run that the reader makes step by step. The server holds the run. */
export function showExplorer(root: HTMLElement): void {
  const preferences = defaultPreferences();
  const [top, stage] = [html('div'), html('div', { class: 'stage' })];
  const notice = html('p', { class: 'notice', role: 'status' });
  const findings = html('div', { class: 'findings' });
  const choices = html('div', { class: 'body' });
  const next = panel('choices', 'Next', choices, button('Undo', 'Take back this step (Backspace)', undo));
  const beside = html('div', { class: 'beside' }, findings, next);
  const query = queryOf(position, accept);
  let snapshot: Snapshot | undefined;
  let viewer: Viewer | undefined;
  let frame = 0;
  /** Changes are made one after another, each from where the last one led, so no key press is lost. */
  let changes = Promise.resolve();

  function position(): Position {
    return { revision: snapshot?.revision ?? 0, frame };
  }

  function complain(error: unknown): void {
    notice.textContent = `${messageOf(error).replace(/^the(re)? /, 'The$1 ')}.`;
  }

  function change(request: () => Promise<Snapshot>): void {
    changes = changes.then(request).then((reply) => accept(reply), complain);
  }

  function take(choice: number): void {
    change(() => call('take', { ...position(), choice }));
  }

  function undo(): void {
    change(() => call('cut', { ...position(), frame: Math.max(0, frame - 1) }));
  }

  /** A change is heard of twice, in its reply and in the news, and either may come first. */
  function accept(reply: Snapshot, at = Infinity): void {
    if (snapshot && reply.revision <= snapshot.revision) {
      if (reply.revision === snapshot.revision) viewer?.go(at);
      return;
    }
    snapshot = reply;
    const { spec, run } = reply;
    const choosing = choices.contains(document.activeElement);
    const scrolled = scrollers().map(({ scrollTop }) => scrollTop);
    viewer?.stop();
    viewer = run && viewerOf({ spec, run, preferences }, moved, beside);
    notice.textContent = reply.notice ?? '';
    fill(top, [mastheadOf(spec, '', [notice, ...tools]), problemsOf(spec.problems)]);
    fill(stage, [viewer?.element]);
    scrollers().forEach((scroller, i) => (scroller.scrollTop = scrolled.at(i) ?? 0));
    viewer?.go(at);
    if (choosing) choices.querySelector('button')?.focus();
  }

  function scrollers(): Element[] {
    return [...stage.querySelectorAll('.body')];
  }

  function moved(to: number): void {
    frame = to;
    const asked = position();
    const current = (): boolean => asked.frame === frame && asked.revision === snapshot?.revision;
    call('prospects', asked).then(
      (prospects) => current() && offer(prospects, asked),
      (error: unknown) => current() && fill(choices, [html('p', { class: 'quiet' }, messageOf(error))]),
    );
    query.evaluate();
  }

  function offer(prospects: Prospects, asked: Position): void {
    if (!snapshot?.run) return;
    const choosing = choices.contains(document.activeElement);
    const verdicts = prospects.verdicts.map((verdict) => findingOf(verdict, verdict.met ? 'holds' : 'violated'));
    const choose = {
      take: (choice: number) => change(() => call('take', { ...asked, choice })),
      start: (choice: number) => change(() => call('start', { ...asked, choice })),
    };
    fill(findings, verdicts);
    fill(choices, choicesOf({ spec: snapshot.spec, run: snapshot.run, preferences }, prospects, choose));
    if (choosing) choices.querySelector('button')?.focus();
  }

  function load(): void {
    const file = picker.files?.item(0);
    if (file) change(async () => call('load', { path: file.name, text: await file.text() }));
    picker.value = '';
  }

  function save(): void {
    call('save', {}).then((text) => {
      const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
      html('a', { href, download: 'trace.itf.json' }).click();
      URL.revokeObjectURL(href);
    }, complain);
  }

  const shortcuts: Shortcut[] = [
    { keys: [...'123456789'], shown: '1 … 9', meaning: 'Take that step', act: (key) => take(Number(key) - 1) },
    { keys: ['Backspace'], shown: 'Backspace', meaning: 'Take back this step, and any after it', act: undo },
    { keys: ['/'], shown: '/', meaning: 'Type an expression; Escape leaves the field', act: query.focus },
  ];
  const picker = html('input', { type: 'file', accept: '.json', hidden: true, change: load });
  const tools = [
    picker,
    button('Load trace', 'Load a trace that --itf or --json wrote', () => picker.click()),
    button('Save trace', 'Save this run in the Informal Trace Format', save),
    ...installKeys(() => [...shortcuts, ...(viewer?.shortcuts ?? [])]),
  ];
  fill(root, [top, query.element, stage]);

  const events = new EventSource('/events');
  events.addEventListener('error', () => complain('The connection to gcl explore is lost'));
  events.addEventListener('message', ({ data }: MessageEvent<string>) => {
    const { revision, searched } = JSON.parse(data) as News;
    if (searched !== undefined) return query.progress(searched);
    changes = changes
      .then(async () => {
        if (revision <= (snapshot?.revision ?? 0)) return;
        const atEnd = frame === (snapshot?.run?.frames.length ?? 1) - 1;
        const reply = await call('snapshot', {});
        if (reply.revision !== snapshot?.revision) accept(reply, atEnd ? Infinity : frame);
      })
      .catch(complain);
  });
}
