import { button, html } from './dom.js';

export interface Shortcut {
  /** As `KeyboardEvent.key` has them, with `Shift+` before a named key. */
  readonly keys: readonly string[];
  readonly shown: string;
  readonly meaning: string;
  readonly act: (key: string) => void;
}

/** Makes the shortcuts work, and returns the buttons for the theme and for the list of keys. */
export function installKeys(shortcuts: () => readonly Shortcut[]): HTMLElement[] {
  const dialog = document.body.appendChild(html('dialog', { 'aria-label': 'Keys', click: () => dialog.close() }));
  const all = (): Shortcut[] => [
    ...shortcuts(),
    { keys: ['t'], shown: 'T', meaning: 'Light or dark', act: switchTheme },
    { keys: ['?'], shown: '?', meaning: 'This list', act: help },
  ];

  function help(): void {
    const rows = all().flatMap(({ shown, meaning }) => [
      html('dt', {}, html('kbd', {}, shown)),
      html('dd', {}, meaning),
    ]);
    dialog.replaceChildren(html('h2', {}, 'Keys'), html('dl', {}, ...rows));
    dialog.showModal();
  }

  document.addEventListener('keydown', (event) => {
    const { target, key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || dialog.open) return;
    if (target instanceof HTMLInputElement) {
      if (key === 'Escape') target.blur();
      return;
    }
    if (key === ' ' && target instanceof HTMLButtonElement) return;
    const name = key.length === 1 ? key.toLowerCase() : `${shiftKey ? 'Shift+' : ''}${key}`;
    const shortcut = all().find(({ keys }) => keys.includes(name));
    if (!shortcut) return;
    event.preventDefault();
    shortcut.act(name);
  });

  return [button('Theme', 'Light or dark (T)', switchTheme), button('Keys', 'Keyboard shortcuts (?)', help)];
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = dark ? 'light' : 'dark';
}
