import { oneLine } from '../check/one-line.js';
import type { NamedValue } from '../check/result.js';
import type { TraceStep } from '../check/trace.js';
import { choicesIn, type Change } from '../check/view.js';
import { showValue } from '../core/show-value.js';
import { lineText, positionAt, positionOf, textOf, type Source, type Span } from '../core/source.js';
import { firstValue } from '../core/value.js';

export interface Quote {
  readonly source: Source;
  readonly line: number;
  readonly text: string;
}

/** The most source lines that are quoted for one step. */
const MAX_QUOTED = 3;
const OPENING = /<<|[⟨\u2329\u3008]/g;
const CLOSING = />>|[⟩\u232a\u3009]/g;
const LAST_LABEL = /(?<![\p{L}\p{N}_])[\p{L}\p{N}_]+:\s*$/u;
const ACTION_HEAD = /^(?:strong |fair )*action .*?(?=<<|[⟨\u2329\u3008])/;

/**
 * The line where a step starts; the lines of its brackets, if they go on, where it chose or assigned; and the line
 * of an `assert` that failed. Private work and the bodies of calls show in the changes.
 */
export function quotesOf({ span, events, mover }: TraceStep): Quote[] {
  const { source } = span;
  const isAction = mover.agent.kind === 'action';
  const [first, last] = [positionOf(span).line, lastLineOf(span, isAction)];
  const inside = (part: Span): boolean => {
    const { line } = positionOf(part);
    return part.source === source && line >= first && line <= last;
  };
  const acting = events.flatMap((event) => {
    if (event.kind === 'failed') return [event.assertion.span];
    return event.kind !== 'took' && inside(event.span) ? [event.span] : [];
  });
  // The mover's name says what the head of an action would.
  const quotes = new Map<string, Quote>();
  for (const part of isAction && acting.length > 0 ? acting : [span, ...acting]) {
    const { line } = positionOf(part);
    const text = ownPartOf(part).replace(ACTION_HEAD, '');
    const key = `${line} ${part.source.path}`;
    if (!quotes.has(key)) quotes.set(key, { source: part.source, line, text });
  }
  const kept = [...quotes.values()].slice(0, MAX_QUOTED);
  return kept.map((quote, i) =>
    i === MAX_QUOTED - 1 && quotes.size > MAX_QUOTED ? { ...quote, text: `${quote.text} …` } : quote,
  );
}

/** The line where a span starts. If it starts with brackets, other brackets on that line belong to other steps. */
function ownPartOf(span: Span): string {
  const { line, column } = positionOf(span);
  const text = lineText(span.source, line);
  const start = Array.from(text)
    .slice(0, column - 1)
    .join('').length;
  const openings = Array.from(text.split('//')[0].matchAll(OPENING), ({ index }) => index);
  const own = openings.indexOf(start);
  if (own < 0) return text.trim();
  const cuts = openings.map((at) => text.slice(0, at).replace(LAST_LABEL, '').length);
  const next = cuts.at(own + 1);
  return `${own > 0 ? '… ' : ''}${text.slice(own > 0 ? cuts[own] : 0, next).trim()}${next === undefined ? '' : ' …'}`;
}

/** The line that closes the brackets which the span's first line leaves open, or with `ahead` the next brackets. */
function lastLineOf(span: Span, ahead: boolean): number {
  const { source } = span;
  const end = positionAt(source, source.text.length).line;
  let depth = 0;
  let awaited = ahead;
  for (let line = positionOf(span).line; line < end; line++) {
    const text = oneLine(lineText(source, line));
    depth += (text.match(OPENING)?.length ?? 0) - (text.match(CLOSING)?.length ?? 0);
    awaited &&= text.search(OPENING) < 0;
    if (depth <= 0 && !awaited && !text.endsWith(':')) return line;
  }
  return end;
}

/** Which way a step went, where the lines that are quoted leave that open. */
export function turnsOf(step: TraceStep): string[] {
  const quotes = quotesOf(step);
  const turns = step.events.flatMap((event) => {
    if (event.kind !== 'took') return [];
    const { guard, span, site } = event.alternative;
    const { line, column } = positionOf(span);
    if (!quotes.some((quote) => quote.source === span.source && quote.line === line)) return [];
    if (site === undefined) return /^do\b/.test(textOf(span)) ? ['left the loop'] : [];
    const characters = Array.from(lineText(span.source, line));
    const [before, after] = [characters.slice(0, column - 1).join(''), characters.slice(column - 1).join('')];
    const hasNeighbour = /\S.*(\[\]|[▯⫿])\s*$/.test(before) || /(\[\]|[▯⫿]).*(->|→)/.test(after);
    return hasNeighbour ? [`took "${guard ? oneLine(textOf(guard.span)) : 'else'}"`] : [];
  });
  return [...new Set(turns)];
}

/** Leaves out the choice of an `x :in S` whose value stands among the changes. */
export function tellingChoices({ events }: TraceStep, changes: readonly Change[]): NamedValue[] {
  return events.flatMap((event) =>
    choicesIn([event]).filter(
      ({ value }) =>
        (event.kind === 'chose' && textOf(event.span).startsWith('choose')) ||
        !changes.some(({ after }) => after === value),
    ),
  );
}

/** Leaves out a variable that comes into scope with its first value, unless it is a parameter. */
export function isTelling({ cell: { type, variable }, before, after }: Change): boolean {
  if (before !== undefined || after !== showValue(firstValue(type), type)) return true;
  const { source, start } = variable.span;
  return /\bprocedure\s[^()]*\([^()]*$/.test(source.text.slice(Math.max(0, start - 200), start));
}
