import type { Excerpt, SpecData } from '../../report/html/page-data.js';
import { classes, fill, html, laneColour, panel, reveal, span, type Child } from './dom.js';
import { stretchesOf } from './stretches.js';
import type { Pane, View } from './view.js';

/** Enough of the language to tint it. The groups are named after their classes. */
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*[^]*?\*/)`,
    String.raw`(?<quoted>"[^"\r\n]*")`,
    String.raw`(?<bracket><<|>>|[⟨⟩〈〉])`,
    String.raw`(?<keyword>(?:if|fi|then|else|do|od|for|where|await|assert|let|choose|goto|return|skip|begin|end|var|const|type|def|procedure|process|(?<=^(?:strong )?(?:fair )?)(?:import|override|assume|init|final|constraint|strong|fair|action|invariant|step|reachable|property|bounded|scenario|picture|refines))(?![\p{L}\p{N}_]))`,
    String.raw`[\p{L}\p{N}_]+`,
  ].join('|'),
  'gmu',
);

interface Line {
  readonly file: number;
  readonly start: number;
  readonly text: string;
  /** The class of each code unit of the file. */
  readonly tints: readonly string[];
  readonly element: HTMLElement;
}

interface Highlight {
  readonly excerpt: Excerpt;
  readonly name: string;
}

/** The spec's text, with the code that just ran lit and a flag where each process rests. */
export function sourcePane({ spec, run, finding }: View): Pane {
  const { element, body, lines } = listing(spec);
  let touched: Line[] = [];
  const linesOf = ({ file, start, end }: Excerpt): Line[] =>
    lines.filter((line) => line.file === file && line.start <= end && start <= line.start + line.text.length);

  function show(frame: number): void {
    const { step, places } = run.frames[frame];
    const failed = frame === run.frames.length - 1 ? finding?.excerpt : undefined;
    const highlights = [
      ...(step ? [step.excerpt, ...step.trail] : []).map((excerpt) => ({ excerpt, name: 'ran' })),
      ...(failed ? [{ excerpt: failed, name: 'failed' }] : []),
    ];
    const rests = places.map(({ excerpt }) => linesOf(excerpt).at(0));
    const lit = [...highlights.flatMap(({ excerpt }) => linesOf(excerpt)), ...rests.flatMap((line) => line ?? [])];
    for (const line of new Set([...touched, ...lit])) {
      const here = rests.flatMap((rest, lane) => (rest === line ? [lane] : []));
      const flags = here.map((lane) => html('span', { class: 'flag', ...laneColour(lane) }, run.lanes[lane]));
      paint(line, highlights, flags);
      line.element.classList.toggle('resting', here.length > 0);
      line.element.style.setProperty('--rest', flags.at(0)?.style.getPropertyValue('--lane') ?? null);
    }
    touched = lit;
    const focus = lit.at(0);
    if (focus) reveal(body, focus.element);
  }

  return { element, show };
}

/** The text alone, for a page that has no trace. */
export function listing({ files }: SpecData): { element: HTMLElement; body: HTMLElement; lines: Line[] } {
  const body = html('div', { class: 'body', tabindex: 0 });
  const lines = files.flatMap(({ path, text }, file) => {
    if (files.length > 1) body.append(html('h3', {}, path));
    const tints = tintsOf(text);
    return Array.from(text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)/g), (match, i) => {
      const element = body.appendChild(html('div', { class: 'line', 'data-line': i + 1 }));
      return { file, start: match.index, text: match.at(1) ?? match[2], tints, element };
    });
  });
  for (const line of lines) paint(line, [], []);
  return { element: panel('source', 'Source', body), body, lines };
}

function tintsOf(text: string): string[] {
  const tints = new Array<string>(text.length).fill('');
  for (const match of text.matchAll(TOKEN)) {
    const [name = ''] = Object.entries(match.groups ?? {}).find(([, found]) => found) ?? [];
    tints.fill(name, match.index, match.index + match[0].length);
  }
  return tints;
}

function paint({ file, start, text, tints, element }: Line, highlights: readonly Highlight[], flags: Child[]): void {
  const indent = Math.max(0, text.search(/\S/));
  const classAt = (column: number): string => {
    const at = start + column;
    const over = highlights.filter(({ excerpt }) => excerpt.file === file && excerpt.start <= at && at < excerpt.end);
    return classes(tints[at], ...(column < indent ? [] : over.map(({ name }) => name)));
  };
  const pieces = stretchesOf(0, text.length - 1, classAt).map(({ first, last, value }) => {
    const piece = text.slice(first, last + 1);
    return value ? span(value, piece) : piece;
  });
  fill(element, [
    html('code', { '--indent': `${indent + 2}ch` }, ...pieces),
    flags.length > 0 && span('flags', ...flags),
  ]);
}
