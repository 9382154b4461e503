import { counted } from '../../core/wording.js';
import type { Position, Snapshot } from '../protocol.js';
import { call, messageOf } from './client.js';
import { button, html } from './dom.js';

export interface Query {
  readonly element: HTMLElement;
  readonly focus: () => void;
  /** Shows the expression's value in the current frame. */
  readonly evaluate: () => void;
  readonly progress: (searched: number) => void;
}

/** A field for an expression, which is evaluated as it is typed and can be watched or run to. */
export function queryOf(position: () => Position, accept: (snapshot: Snapshot, frame?: number) => void): Query {
  const output = html('output', { 'aria-live': 'polite' });
  const keydown = ({ key, shiftKey }: KeyboardEvent): void => {
    if (key === 'Enter') (shiftKey ? search : watch)();
  };
  const placeholder = 'Any expression, to evaluate, to watch or to run to';
  const input = html('input', {
    placeholder,
    'aria-label': 'Expression',
    spellcheck: 'false',
    input: evaluate,
    keydown,
  });
  const run = button('Run to', 'Go on by the fewest steps that make it true (Shift+Enter)', search);
  let searching = false;
  /** Replies may overtake each other. Only that to the last question is shown. */
  let question = 0;

  function say(text: string, tone = ''): void {
    output.textContent = text;
    output.className = tone;
  }

  function evaluate(): void {
    if (searching) return;
    const [asked, text] = [++question, input.value.trim()];
    if (text === '') return say('');
    call('evaluate', { ...position(), text }).then(
      (value) => asked === question && say(`= ${value}`, 'value'),
      (error: unknown) => asked === question && say(messageOf(error), 'quiet'),
    );
  }

  function complain(error: unknown): void {
    question++;
    say(messageOf(error), 'broke');
  }

  function watch(): void {
    const text = input.value.trim();
    if (text === '') return input.focus();
    call('watch', { text }).then((snapshot) => accept(snapshot, position().frame), complain);
  }

  function search(): void {
    const text = input.value.trim();
    if (searching) return void call('stop', {}).catch(complain);
    if (text === '') return input.focus();
    question++;
    setSearching(true);
    call('search', { ...position(), text })
      .finally(() => setSearching(false))
      .then((snapshot) => accept(snapshot), complain);
  }

  function setSearching(now: boolean): void {
    searching = now;
    run.textContent = now ? 'Stop' : 'Run to';
  }

  const watchButton = button('Watch', 'Show it in every state, or stop showing it (Enter)', watch);
  return {
    element: html('div', { class: 'query' }, input, watchButton, run, output),
    focus: () => input.select(),
    evaluate,
    progress: (searched) => searching && say(`Searching: ${counted(searched, 'state')}`, 'quiet'),
  };
}
