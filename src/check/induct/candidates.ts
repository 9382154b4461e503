import { compile } from '../../codegen/compile.js';
import { instantiate } from '../../codegen/instance.js';
import { Check, type Model } from '../../engine/model.js';
import type { Action, Relation } from '../../ir/relation.js';
import type { Block } from '../../ir/statement.js';

export interface Batch {
  readonly states: Int32Array;
  /** May be 0: a batch is also a chance to stop while everything is being pruned. */
  readonly count: number;
}

/**
 * Runs the stages depth first. Each is the one action of a model of its own; since a layout depends on the variables
 * alone, they share their states with each other and with the spec's own model.
 */
export class Candidates {
  /** An evaluation passed one of the checker's limits, so states may be missing. */
  passedLimit = false;
  private readonly models: Model[] = [];

  constructor(
    private readonly relation: Relation,
    private readonly stages: readonly Block[],
  ) {}

  /** A batch is valid until the next is asked for. */
  batches(): Generator<Batch> {
    return this.from(0, { states: new Int32Array(this.modelOf(0).words), count: 1 });
  }

  private *from(stage: number, { states, count }: Batch): Generator<Batch> {
    const model = this.modelOf(stage);
    for (let first = 0; first < count;) {
      const { expanded, successors, ends, findings } = model.expand(states, first, count - first);
      // A run-time error only means that the invariants are not true of that state.
      this.passedLimit ||= findings.some(({ check }) => check === Check.limit);
      const batch = { states: successors, count: ends[expanded - 1] };
      if (stage === this.stages.length - 1 || batch.count === 0) yield batch;
      else yield* this.from(stage + 1, batch);
      first += expanded;
    }
  }

  private modelOf(stage: number): Model {
    return (this.models[stage] ??= this.compiled(this.stages[stage]));
  }

  private compiled(step: Block): Model {
    const { relation } = this;
    const span = step.at(0)?.span ?? relation.properties[0].span;
    const agent: Action = { kind: 'action', name: 'stage', span, parameters: [], fairness: 'none', step, site: 0 };
    const movers = [{ name: agent.name, agent, args: [] }];
    const derived = { ...relation, initial: [], agents: [agent], movers, constraints: [] };
    return instantiate(compile(derived, { properties: [] }).image);
  }
}
