import type { Label } from '../engine/model.js';
import type { Fairness, Relation } from '../ir/relation.js';

export interface FairnessCondition {
  readonly mover: number;
  readonly strength: Exclude<Fairness, 'none'>;
  /** Index into the process's `marks`, if the condition is on one alternative. */
  readonly mark?: number;
}

/** The labels in the order that `Family` describes, and the conditions that they refer to. */
export function labelsOf(relation: Relation): { labels: Label[]; conditions: FairnessCondition[] } {
  const conditions: FairnessCondition[] = [];
  const labels = relation.movers.flatMap(({ agent }, mover): Label[] => {
    const own = agent.fairness === 'none' ? [] : [conditions.push({ mover, strength: agent.fairness }) - 1];
    const marked = (agent.kind === 'process' ? agent.marks : []).map(({ fairness }, mark) => ({
      mover,
      conditions: [...own, conditions.push({ mover, strength: fairness, mark }) - 1],
    }));
    return [{ mover, conditions: own }, ...marked];
  });
  return { labels, conditions };
}
