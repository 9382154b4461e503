import type { InlayHint } from 'vscode-languageserver/node';
import type { Analysis } from './analysis.js';
import { rangeOf } from './locations.js';

const MOST_NAMED = 8;

/** A mark at each place in `start..end` where a process rests. One step runs from one mark to the next. */
export function restingPoints({ source, relation }: Analysis, start: number, end: number): InlayHint[] {
  const names = new Map<number, string[]>();
  for (const process of relation?.agents.filter((agent) => agent.kind === 'process') ?? []) {
    for (const { name, span } of process.points) {
      if (span.source.path !== source.path || span.start < start || span.start > end) continue;
      const here = names.get(span.start) ?? [];
      if (here.length < MOST_NAMED) names.set(span.start, [...here, `${process.name}@${name}`]);
    }
  }
  return [...names]
    .sort(([a], [b]) => a - b)
    .map(([offset, here]) => ({
      position: rangeOf({ source, start: offset, end: offset }).start,
      label: '•',
      paddingRight: true,
      tooltip: `Resting point ${here.join(', ')}: others may move before the next step.`,
    }));
}
