import { positionOf } from '../../core/source.js';
import type { RestingPoint } from './points.js';

/** Gives each point the shortest of its names that no other point has. */
export function namePoints(points: readonly RestingPoint[]): string[] {
  // A label called done takes that name from the end of the process.
  const end = points.some(({ item }) => item?.labels.some(({ text }) => text === 'done')) ? 'end' : 'done';
  const candidates = points.map((point) => (point.item ? namesOf(point) : [end]));
  const counts = new Map<string, number>();
  for (const name of candidates.flatMap((names) => [...new Set(names)])) counts.set(name, (counts.get(name) ?? 0) + 1);
  return candidates.map((names, index) => names.find((name) => counts.get(name) === 1) ?? `${names[0]} #${index}`);
}

function namesOf({ item, span, stack }: RestingPoint): string[] {
  const label = item?.labels.at(0)?.text;
  const path = stack.map(({ procedure }) => procedure.name).join('.');
  const { line, column } = positionOf(span);
  const place = `${path} line ${line}`.trim();
  const own = label === undefined ? [place, `${place}:${column}`] : [label, path ? `${path}.${label}` : label];
  if (stack.length === 0) return label === undefined ? own : [label, `${label} (${place})`];
  const callers = stack.map((call) => positionOf(call.span).line).join(', ');
  return [...own, ...own.map((name) => `${name} (from line ${callers})`)];
}
