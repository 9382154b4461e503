import type { State } from '../core/evaluate.js';
import { lineText, positionOf } from '../core/source.js';
import type { Relation } from '../ir/relation.js';
import { oneLine } from './one-line.js';
import type { Explanation } from './result.js';
import { placesIn, type Place } from './view.js';

/** Says where each process is stuck. */
export function explainDeadlock(relation: Relation, state: State): Explanation {
  const notes = placesIn(relation, state).map(sentenceOn);
  if (relation.agents.some(({ kind }) => kind === 'action')) {
    notes.push('No action is enabled. If the system may end here, say so with "final".');
  }
  return { message: 'nothing can move in the last state', bindings: [], parts: [], notes };
}

function sentenceOn({ mover, point }: Place): string {
  if (!point.step) return `${mover.name} is done.`;
  const { line } = positionOf(point.span);
  return `${mover.name} is blocked on line ${line}: ${oneLine(lineText(point.span.source, line)).replace(/;$/, '')}`;
}
