import type { Table } from '../../report/html/page-data.js';
import { button, fill, html, laneColour, panel, span, type Child } from './dom.js';
import { toggle, type Pane, type View } from './view.js';

/** Where each process rests, and every value. Those that the step changed are lit. */
export function statePane(view: View): Pane {
  const { run, preferences } = view;
  const body = html('div', { class: 'body' });
  const cells = new Map<number, HTMLElement>();
  const places = run.frames[0].places.map(() => span('place'));
  const toggles = new Map<string, HTMLElement>();

  function cell(index: number): HTMLElement {
    const follow = (): void => {
      toggle(preferences.followed, run.cells[index]);
      view.refresh();
    };
    const element = button('', '', follow, 'value');
    cells.set(index, element);
    return element;
  }

  function grid({ rows, columns, firstCell }: Table): HTMLElement {
    if (columns.length === 0) return cell(firstCell);
    const line = (row: number): Child[] => columns.map((_, i) => cell(firstCell + row * columns.length + i));
    if (rows.length === 0 || columns.length === 1) {
      const keys = rows.length === 0 ? columns : rows.map((row) => `${row},${columns[0]}`);
      return span('items', ...keys.map((key, i) => span('item', span('key', key), cell(firstCell + i))));
    }
    const heads = html('tr', {}, html('td'), ...columns.map((key) => html('th', { class: 'key' }, key)));
    const lines = rows.map((key, row) =>
      html('tr', {}, html('th', { class: 'key' }, key), ...line(row).map((each) => html('td', {}, each))),
    );
    return html('table', {}, heads, ...lines);
  }

  function variable(table: Table): HTMLElement {
    const hide = (): void => {
      toggle(preferences.hidden, table.name);
      view.refresh();
    };
    const short = table.owner === undefined ? table.name : table.name.slice(table.owner.length + 1);
    const name = button(short, `Hide or show ${table.name}`, hide, 'name');
    toggles.set(table.name, name);
    return html('div', { class: 'variable' }, name, grid(table));
  }

  function group(title: Child, tables: readonly Table[]): HTMLElement {
    return html('div', { class: 'group' }, html('h3', {}, title), span('variables', ...tables.map(variable)));
  }

  const kinds = { expression: 'Expressions', shared: 'Shared' };
  const common = Object.entries(kinds).map(([kind, title]) => {
    const tables = run.tables.filter((table) => table.kind === kind);
    return tables.length > 0 && group(title, tables);
  });
  const owned = places.map((place, lane) => {
    const title = html('span', { class: 'member', ...laneColour(lane) }, run.lanes[lane], place);
    const tables = run.tables.filter(({ owner }) => owner === run.lanes[lane]);
    return group(title, tables);
  });
  fill(body, [...common, ...owned]);

  function show(frame: number): void {
    const [now, before] = [run.frames[frame], run.frames[Math.max(0, frame - 1)]];
    for (const [name, element] of toggles) element.setAttribute('aria-pressed', String(preferences.hidden.has(name)));
    places.forEach((place, lane) => (place.textContent = `at ${now.places[lane].name}`.replace(/^at done$/, 'done')));
    for (const [index, element] of cells) {
      const [value, old] = [now.values[index], before.values[index]];
      element.textContent = value;
      element.classList.toggle('out-of-scope', value === null);
      element.classList.toggle('changed', value !== old && value !== null);
      element.setAttribute('aria-pressed', String(preferences.followed.has(run.cells[index])));
      const history = value === old || old === null ? '' : `, was ${old}`;
      element.title = `${run.cells[index]}${history}. Click to follow it in the timeline.`;
    }
  }

  const hint = span('quiet', 'click a name to hide it, a value to follow it');
  return { element: panel('state', 'State', body, hint), show };
}
