import { oneLine } from '../check/explain.js';
import type { TraceStep } from '../check/trace.js';
import { lineText, positionOf, textOf, type Span } from '../core/source.js';
import { printable } from './text.js';

/** The most source lines that are quoted for one step. */
const MAX_QUOTED = 4;
const ACTION_HEAD = /^(?:strong |fair )*action .*?(?=<<|[⟨〈])/;

/** Which way a step went, where the lines that are quoted leave that open. */
export function turnsOf({ events }: TraceStep): string[] {
  const turns = events.flatMap((event) => {
    if (event.kind !== 'took') return [];
    const { guard, span, site } = event.alternative;
    if (site === undefined) return /^do\b/.test(textOf(span)) ? ['left the loop'] : [];
    const { line, column } = positionOf(span);
    const characters = Array.from(lineText(span.source, line));
    const [before, after] = [characters.slice(0, column - 1).join(''), characters.slice(column - 1).join('')];
    const hasNeighbour = /\S.*(\[\]|[▯⫿])\s*$/.test(before) || /(\[\]|[▯⫿]).*(->|→)/.test(after);
    return hasNeighbour ? [`took "${guard ? oneLine(textOf(guard.span)) : 'else'}"`] : [];
  });
  return [...new Set(turns)];
}

/** The line where a step starts, then the others on which it chose, assigned or failed. */
export function quotedLines({ span, events, mover }: TraceStep): { line: number; text: string }[] {
  const spans = events.flatMap((event): Span[] => {
    if (event.kind === 'took') return [];
    return [event.kind === 'failed' ? event.assertion.span : event.span];
  });
  const quoted = new Map<string, { line: number; text: string }>();
  // The mover's name says what the head of an action would.
  const isAction = mover.agent.kind === 'action';
  for (const part of isAction && spans.length > 0 ? spans : [span, ...spans]) {
    const { line } = positionOf(part);
    const text = printable(lineText(part.source, line)).trim();
    quoted.set(`${line} ${part.source.path}`, { line, text: isAction ? text.replace(ACTION_HEAD, '') : text });
  }
  const lines = [...quoted.values()];
  if (lines.length <= MAX_QUOTED) return lines;
  return lines
    .slice(0, MAX_QUOTED)
    .map((each, i) => (i === MAX_QUOTED - 1 ? { ...each, text: `${each.text} …` } : each));
}
