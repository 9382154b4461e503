import { environmentOf, holds, type State } from '../../core/evaluate.js';
import { outcomesOf } from '../../interpreter/steps.js';
import type { PropertyOf } from '../../ir/property.js';
import { statesOf } from '../moves.js';
import type { Trace } from '../trace.js';
import { holdsOfLasso } from './lasso-truth.js';
import { explainFairness, loopOf } from './loop-fairness.js';
import type { TemporalProperty } from './request.js';
import type { Explanation, Violation } from './result.js';

export type BoundedInstance = PropertyOf<'bounded'>['instances'][number];

/**
 * The violation that a trace shows, by the interpreter alone. Only a fair lasso refutes a `property`: a finite run may
 * yet reach its goal. Throws `RuntimeError` or `LimitExceeded` where a part of the property cannot be evaluated.
 */
export function judgeTrace(property: TemporalProperty, trace: Trace): Violation | undefined {
  if (property.kind === 'bounded') {
    for (const instance of property.instances) {
      const explanation = explainWait(instance, trace);
      if (explanation) return { property, verdict: 'violated', bindings: instance.bindings, trace, explanation };
    }
    return undefined;
  }
  const { loop } = trace;
  const states = statesOf(trace);
  const failing = loop && property.instances.find(({ formula }) => !holdsOfLasso(formula, states, loop.to));
  const explanation = failing && explainFairness(trace);
  return explanation && { property, verdict: 'violated', bindings: failing.bindings, trace, explanation };
}

/** For each of the states, the first state of the wait that it is part of, if any. */
export function waitsIn({ from, to }: BoundedInstance, states: readonly State[]): (number | undefined)[] {
  let since: number | undefined;
  return states.map((state, index) => {
    const env = environmentOf(state);
    return (since = holds(to, env) ? undefined : (since ?? (holds(from, env) ? index : undefined)));
  });
}

function explainWait(instance: BoundedInstance, trace: Trace): Explanation | undefined {
  const { relation } = trace;
  const mover = relation.movers[instance.mover];
  const states = statesOf(trace);
  const loop = loopOf(trace);
  // A wait may begin late in the loop and go on into its next round.
  const unrolled = [...states, ...loop.map(({ state }) => state)];
  const waits = waitsIn(instance, unrolled);
  const steps = loop.filter(({ step }) => step?.mover === mover).length;
  const lasting = waits[waits.length - 1];
  if (steps > 0 && lasting !== undefined && lasting < states.length)
    return { kind: 'unbounded', mover, since: lasting, steps };
  for (const [index, since] of waits.entries()) {
    if (since === undefined) continue;
    if (outcomesOf(relation, unrolled[index], mover).some(({ kind }) => kind !== 'blocked')) continue;
    return { kind: 'blocked', mover, since, state: index < states.length ? index : index - loop.length };
  }
  return undefined;
}
