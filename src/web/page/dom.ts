// Elements are built here and nowhere parsed from text, so nothing in a spec can become markup.

export type Child = Node | string | false | undefined;

/** A function is a listener for the event of that name, and a name that starts with `--` is a CSS variable. */
type Attributes = Readonly<Record<string, string | number | boolean | undefined | ((event: never) => void)>>;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function filled<E extends HTMLElement | SVGElement>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    if (typeof value === 'function') element.addEventListener(name, value as EventListener);
    else if (name.startsWith('--')) element.style.setProperty(name, String(value));
    else element.setAttribute(name, value === true ? '' : String(value));
  }
  fill(element, children);
  return element;
}

export function fill(element: Element, children: readonly Child[]): void {
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
}

export function span(className: string, ...children: Child[]): HTMLElement {
  return html('span', { class: className }, ...children);
}

export function button(label: Child, title: string, click: () => void, className = 'button'): HTMLButtonElement {
  return html('button', { type: 'button', class: className, title, click }, label);
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** A titled panel. `tools` stand at the right of the title. */
export function panel(name: string, title: string, body: Element, ...tools: Child[]): HTMLElement {
  const heading = html('header', {}, html('h2', {}, title), ...tools);
  return html('section', { class: `panel ${name}`, 'aria-label': title }, heading, body);
}

const LANE_COLOURS = 8;

export function laneColour(lane: number): Attributes {
  return { '--lane': `var(--lane-${lane % LANE_COLOURS})` };
}

/** Scrolls `box`, and nothing around it, if `element` is near or past its edge. */
export function reveal(box: Element, element: Element): void {
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  const margin = Math.min(48, outer.height / 4);
  if (inner.top >= outer.top + margin && inner.bottom <= outer.bottom - margin) return;
  box.scrollTop += inner.top - outer.top - Math.max(0, (outer.height - inner.height) / 2);
}
