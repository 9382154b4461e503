import type { Expr } from '../core/expression.js';
import type { Property } from '../ir/property.js';
import type { Process } from '../ir/relation.js';

export interface CompileOptions {
  /**
   * `properties[i]` is check `Check.firstFree + i`. It fires where the property fails, or for a `reachable` where it
   * is met. Those of kind `property` and `bounded` never fire. States that a constraint cuts off fire the checks of
   * invariants and assertions, on the step that leads to them.
   */
  readonly properties: readonly Property[];
  /** Those of `properties` that evaluate only what another does, and so need not be evaluated once they have fired. */
  readonly watches?: readonly Property[];
  /** Site `i` is check `Check.firstFree + properties.length + i`, which fires when a step enters the alternative or completes the action. */
  readonly coverage?: boolean;
  /** What `expandGraph` evaluates in each state. One that fails fires `Check.runtime`, and reads as false. */
  readonly atoms?: readonly Expr[];
  /** Replaces every state that the model makes by the representative of its orbit under the symmetric types. */
  readonly symmetry?: boolean;
  /** Partial order: if a process rests at one of these points and has a step, no other mover is tried. */
  readonly eagerPoints?: ReadonlyMap<Process, ReadonlySet<number>>;
}
